using Satchel.Forecasting.Auto;

namespace Satchel.Forecasting;

/// <summary>What a period of the history would have had with no event: the mean of the like periods around it.</summary>
internal sealed class UsualDemand
{
    private const int EachSide = 2, MostCycles = 60;

    private readonly double[] _ordinary;
    private readonly int[] _cycles;

    /// <param name="ordinary">A context whose history has its events as unknown periods.</param>
    public UsualDemand(ForecastContext ordinary)
    {
        _ordinary = [.. ordinary.Demand.History.Select(demand => demand ?? double.NaN)];
        double? day = Seasons.DayOf(ordinary.PeriodLength, ordinary.Demand.Season);
        double?[] cycles = [7 * day ?? new Seasons(_ordinary, ordinary.Demand.Season, null).Short.Length, day, 1];
        _cycles = [.. cycles.OfType<double>().Where(cycle => cycle >= 1 && double.IsInteger(cycle)).Select(cycle => (int)cycle)];
    }

    /// <summary>By the longest cycle at which there are any such periods; null if there are none.</summary>
    public double? At(int index) => _cycles
        .Select(cycle => Nearest(index, -cycle).Concat(Nearest(index, cycle)).Average())
        .FirstOrDefault(mean => mean is not null);

    private IEnumerable<double?> Nearest(int index, int step) => Enumerable.Range(1, MostCycles)
        .Select(cycles => index + (cycles * step))
        .TakeWhile(other => other >= 0 && other < _ordinary.Length)
        .Where(other => !double.IsNaN(_ordinary[other]))
        .Select(other => (double?)_ordinary[other])
        .Take(EachSide);
}
