namespace Satchel;

/// <summary>The first event of every campaign.</summary>
internal sealed class Created(CampaignSpec spec) : CampaignEvent
{
    public CampaignSpec Spec => spec;
}
