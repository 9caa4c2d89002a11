using MathNet.Numerics.Distributions;
using Satchel.Files.Logs;
using Satchel.Simulation.Logs;

namespace Satchel.Simulation;

/// <summary>Resamples each arm's rows of a log. A row that served many units stands for as many.</summary>
internal sealed class LogMarket : Market
{
    private readonly int _entries;
    private readonly UnitSpread?[] _units;
    private readonly ArmResampler[] _resamplers;

    /// <summary>The log's arms and resources must be those of the spec, in its order.</summary>
    public LogMarket(CampaignSpec spec, Log log)
    {
        var terms = new Terms(spec);
        _entries = log.Entries;
        Arms = [.. log.RowsByArm().Select(rows => new ArmRows(log, rows))];
        _units = [.. Arms.Select((rows, arm) => UnitsPerRow(rows) >= 2 ? new UnitSpread(log, rows, terms, arm) : null)];
        _resamplers = Resamplers(_ => 1);
    }

    private LogMarket(LogMarket source, Func<ArmRows, double> groupWeight)
    {
        Arms = source.Arms;
        _entries = source._entries;
        _units = source._units;
        _resamplers = Resamplers(groupWeight);
    }

    public IReadOnlyList<ArmRows> Arms { get; }

    /// <summary>The market of a log that chance could as well have given: a Bayesian bootstrap of this one.</summary>
    public LogMarket Bootstrap(Random random) =>
        // A shape of 1 would leave the means of a few rows too sure; this one gives them the usual variance, s²/n.
        new(this, rows => Gamma.Sample(random, Math.Max(0.2, 1 - (2 / Math.Min(rows.Groups, rows.EffectiveRows))), 1) + 1e-12);

    /// <summary>By entry, what one unit gives on average.</summary>
    public double[] Means(int arm) => _resamplers[arm].Means;

    public override void Mean(int arm, Span<double> totals) => Means(arm).CopyTo(totals);

    public override void Draw(int arm, double units, Random random, Span<double> totals)
    {
        totals.Clear();
        double size = UnitsPerRow(Arms[arm]);
        if (units < size && _units[arm] is { } spread)
        {
            spread.Draw(Means(arm), units, random, totals);
        }
        else if (size > 0)
        {
            double rows = Math.Clamp(Math.Round(units / size), 1, (double)Limits.Amount);
            _resamplers[arm].AddDrawn(rows, random, units / rows, totals);
        }
    }

    private static double UnitsPerRow(ArmRows rows) => rows.Units / Math.Max(1, rows.Rows.Count);

    private ArmResampler[] Resamplers(Func<ArmRows, double> groupWeight) =>
        [
            .. Arms.Select(
                rows => new ArmResampler(rows, _entries, [.. Enumerable.Range(0, rows.Groups).Select(_ => groupWeight(rows))])),
        ];
}
