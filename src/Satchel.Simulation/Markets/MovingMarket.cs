namespace Satchel.Simulation;

/// <summary>Markets that follow one another. Asked with no period, it answers for the first.</summary>
internal sealed class MovingMarket : Market
{
    private const string Field = "simulation";

    private readonly int[] _firstPeriods;
    private readonly Market[] _markets;

    public MovingMarket(IEnumerable<(int FirstPeriod, Market Market)> markets)
    {
        var ordered = markets.OrderBy(each => each.FirstPeriod).ToArray();
        _firstPeriods = Array.ConvertAll(ordered, each => each.FirstPeriod);
        _markets = Array.ConvertAll(ordered, each => each.Market ?? throw new ArgumentNullException(nameof(markets)));
        if (_firstPeriods is not [1, ..])
        {
            throw SatchelException.Invalid(Field, $"The first of the markets must begin in period 1.");
        }

        if (_firstPeriods.Skip(1).Where((period, before) => period == _firstPeriods[before]).ToArray() is [var twice, ..])
        {
            throw SatchelException.Invalid(Field, $"Two markets begin in period {twice}.");
        }
    }

    internal override bool HasRequests => Array.Exists(_markets, market => market.HasRequests);

    public override void Mean(int arm, Span<double> totals) => _markets[0].Mean(arm, totals);

    public override void Draw(int arm, double units, Random random, Span<double> totals) =>
        _markets[0].Draw(arm, units, random, totals);

    internal override Market In(int period)
    {
        int found = Array.BinarySearch(_firstPeriods, period);
        return _markets[found >= 0 ? found : ~found - 1].In(period);
    }

    internal override void CheckFits(CampaignSpec spec) => Array.ForEach(_markets, market => market.CheckFits(spec));
}
