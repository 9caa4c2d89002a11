namespace Satchel;

/// <summary>Advice on the total demand; null returns to the forecaster.</summary>
internal sealed class Advised(double? total) : CampaignEvent
{
    public double? Total => total;
}
