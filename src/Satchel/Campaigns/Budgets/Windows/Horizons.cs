namespace Satchel;

/// <summary>What a campaign's windows come to over time.</summary>
internal static class Horizons
{
    extension(CampaignSpec spec)
    {
        /// <summary>The campaign's periods or, with no end, those of its first longest window.</summary>
        public int FirstHorizon => spec.HasEnd ? spec.Periods : spec.Windows.Max(window => Schedule.Of(window, spec).LastOf(0));

        /// <summary>By resource, the most that all its windows together let a campaign with an end use.</summary>
        public Amounts Totals => !spec.Refills ? spec.Budgets :
        [
            .. Cap.Of(spec)
                .Select(own => (own[0].Window.Resource, Math.Min(Limits.Amount, own.Min(cap => cap.UpTo(spec.Periods))))),
        ];
    }
}
