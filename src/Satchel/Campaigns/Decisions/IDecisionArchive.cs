namespace Satchel;

/// <summary>Where closed decisions are kept, so that a campaign's own memory does not grow with their number.</summary>
internal interface IDecisionArchive
{
    /// <summary>The latest record of a decision that is not open, or null if there is none.</summary>
    DecisionRecord? Find(string id);

    /// <summary>Takes a decision that has just closed or been corrected. It is called during replay too.</summary>
    void Keep(DecisionRecord record);
}
