namespace Satchel;

/// <summary>
/// Live campaigns, in a store of this process (<c>Satchel.Storage</c>) or behind a server (<c>Satchel.Client</c>). Both give the
/// same answers, and answer a command only once it is durable. One instance is safe to share between threads.
/// </summary>
/// <remarks>
/// Bad input throws <see cref="SatchelException"/> and changes nothing. After a <see cref="StoreException"/> or a cancellation,
/// the command may or may not have been stored. A null throws <see cref="ArgumentNullException"/> before anything is done.
/// </remarks>
public interface ICampaigns
{
    /// <summary>Creates a campaign, or amends the one of that name. <see cref="CampaignStatus.Change"/> says which.</summary>
    Task<CampaignStatus> ApplyAsync(CampaignSpec spec, CancellationToken cancellation = default);

    /// <summary>Changes some terms and leaves the rest as they stand, so that it undoes nobody else's change.</summary>
    Task<CampaignStatus> AmendAsync(string name, AmendRequest request, CancellationToken cancellation = default);

    /// <summary>Decides a period or a request. Asking again gives the same decision, and <c>none</c> is an answer.</summary>
    Task<Decision> DecideAsync(string name, DecisionRequest? request = null, CancellationToken cancellation = default);

    /// <summary>Decides requests in order, and answers each. One that is refused does not stop the others.</summary>
    Task<IReadOnlyList<DecideResult>> DecideManyAsync(
        string name, IReadOnlyList<DecisionRequest> requests, CancellationToken cancellation = default) =>
        throw new NotSupportedException();

    /// <summary>A decision, and its outcome so far.</summary>
    Task<DecisionStatus> GetDecisionAsync(string name, string id, CancellationToken cancellation = default) =>
        throw new NotSupportedException();

    /// <summary>Settles a decision, or corrects its outcome. An outcome may come late, twice or out of order.</summary>
    Task<Receipt> RecordAsync(string name, RecordRequest request, CancellationToken cancellation = default);

    /// <summary>Records outcomes in order, and answers each. One that is refused does not stop the others.</summary>
    Task<IReadOnlyList<RecordResult>> RecordManyAsync(
        string name, IReadOnlyList<RecordRequest> requests, CancellationToken cancellation = default);

    /// <summary>Records a part of an outcome, such as its cost or its rating, and keeps the other parts.</summary>
    Task<Receipt> RecordPartAsync(string name, PartRequest request, CancellationToken cancellation = default) =>
        throw new NotSupportedException();

    /// <summary>Records parts in order, and answers each. One that is refused does not stop the others.</summary>
    Task<IReadOnlyList<RecordResult>> RecordPartsAsync(
        string name, IReadOnlyList<PartRequest> requests, CancellationToken cancellation = default) =>
        throw new NotSupportedException();

    /// <summary>Predicts the campaign's demand, in place of the forecaster.</summary>
    Task<CampaignStatus> AdviseAsync(string name, AdviceRequest request, CancellationToken cancellation = default);

    /// <summary>Returns to the forecaster.</summary>
    Task<CampaignStatus> ClearAdviceAsync(string name, CancellationToken cancellation = default);

    /// <summary>Says that an arm has changed, so that it is learnt anew. What it earned and used stays on the books.</summary>
    Task<CampaignStatus> ForgetAsync(string name, ForgetRequest request, CancellationToken cancellation = default);

    /// <summary>Sets a campaign's time back to the store's clock, after a write from a clock that was ahead.</summary>
    Task<CampaignStatus> RewindAsync(string name, CancellationToken cancellation = default) =>
        throw new NotSupportedException($"{GetType().Name} cannot rewind a campaign.");

    /// <summary>Removes a campaign and its log for good, even a damaged one. Its name is then free.</summary>
    Task DeleteAsync(string name, CancellationToken cancellation = default) =>
        throw new NotSupportedException($"{GetType().Name} cannot delete a campaign.");

    /// <summary>The budgets, the demand and the estimates.</summary>
    Task<CampaignStatus> StatusAsync(string name, CancellationToken cancellation = default);

    /// <summary>The terms as they stand, without the prior.</summary>
    Task<CampaignSpec> TermsAsync(string name, CancellationToken cancellation = default);

    /// <summary>
    /// The status of every campaign, in the ordinal order of their names. One that cannot be read has only its name, and the
    /// warning <c>damaged</c>.
    /// </summary>
    Task<IReadOnlyList<CampaignStatus>> ListAsync(CancellationToken cancellation = default);

    /// <summary>Writes a campaign's log or its events as they are read. The caller flushes and closes the writer.</summary>
    Task ExportAsync(string name, ExportRequest request, TextWriter output, CancellationToken cancellation = default);

    /// <summary>Throws what a decision would throw now for want of a store or a key. It stores nothing.</summary>
    Task CheckHealthAsync(CancellationToken cancellation = default);
}
