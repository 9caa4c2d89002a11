namespace Satchel;

internal sealed class Expired(string id) : CampaignEvent
{
    internal override string DecisionId => id;
}
