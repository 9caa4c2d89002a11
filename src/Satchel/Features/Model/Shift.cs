using Satchel.Numerics;

namespace Satchel.Features;

/// <summary>
/// Watches one entry of one arm for outcomes that run above or below what the model expected of their requests, with Page's CUSUM
/// for a few sizes of jump. A jump goes into an offset to the log-odds, so what was learnt of the features outlives an outage.
/// </summary>
internal sealed class Shift
{
    /// <summary>A jump of this many log-odds is news to a user. Smaller ones are followed quietly.</summary>
    public const double Notable = 0.5;

    /// <summary>Outcomes are judged in handfuls, and none counts for more than this, so that one freak is no alarm.</summary>
    private const double Handful = 4, MostSurprise = 6;

    /// <summary>An error of the model lasts for about this many outcomes.</summary>
    private const double Persistence = 30;

    /// <summary>The log-likelihood ratio that raises an alarm, before it is raised for the length of the campaign.</summary>
    private const double Alarm = 7;

    private const double WidestDoubt = 2;

    private static readonly double[] Jumps = [-3, -1, -0.35, 0.35, 1, 3];
    private static readonly double[] OddsRatios = [.. Jumps.Select(Math.Exp)];

    private Run[] _runs = new Run[Jumps.Length];
    private Run _handful;

    public double Offset { get; private set; }

    /// <summary>The variance of the offset.</summary>
    public double Doubt { get; private set; }

    /// <summary>Whether it is well below what it once was.</summary>
    public bool IsDown => Offset < -Notable;

    /// <summary>Takes an outcome. If that raises an alarm, returns the jump and how many outcomes ago it came.</summary>
    /// <param name="units">1, or 0 for a correction.</param>
    /// <param name="share">The outcome, as a share of the max.</param>
    /// <param name="expected">What the model and the offset expected.</param>
    /// <param name="variance">The model's variance of its log-odds.</param>
    /// <param name="dispersion">The entry's dispersion on this arm.</param>
    /// <param name="outcomes">The campaign's outcomes so far.</param>
    public (double Jump, int Ago)? Observe(
        double units, double share, double expected, double variance, double dispersion, double outcomes)
    {
        _handful = _handful.Plus(new Run(units * variance, units, share, units * expected));
        if (_handful.Units < (IsDown ? 1 : Handful))
        {
            return null;
        }

        var seen = _handful with { Total = Math.Clamp(_handful.Total, 0, _handful.Units) };
        _handful = default;
        double mean = seen.Expected / seen.Units, spread = mean * (1 - mean);
        double noise = Math.Max(dispersion, 0.2 * spread) + (Persistence * spread * seen.Score / seen.Units);
        int best = 0;
        for (int i = 0; i < Jumps.Length; i++)
        {
            double ratio = (Jumps[i] * seen.Total) - (seen.Units * Math.Log(1 + (mean * (OddsRatios[i] - 1))));
            var run = _runs[i].Plus(seen with { Score = Math.Min(MostSurprise, ratio / noise) });
            _runs[i] = run.Score > 0 ? run : default;
            best = _runs[i].Score > _runs[best].Score ? i : best;
        }

        var found = _runs[best];
        if (found.Score > Alarm && ((IsDown && Jumps[best] >= 1) || found.Score > Alarm + Math.Log(1 + outcomes)))
        {
            return (Jump(found, dispersion), (int)found.Units);
        }

        if (Doubt > 0)
        {
            Doubt = 1 / ((1 / Doubt) + (seen.Units * spread / noise));
            Offset += Math.Clamp(Doubt * (seen.Total - seen.Expected) / noise, -1, 1);
        }

        return null;
    }

    /// <summary>Moves the offset, and lets the next outcomes move it freely.</summary>
    public void Reopen(double jump, double doubt = WidestDoubt)
    {
        (Offset, Doubt, _handful) = (Offset + jump, doubt, default);
        Array.Clear(_runs);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Offset);
        writer.Write(Doubt);
        writer.WriteArray<Run>([_handful, .. _runs]);
    }

    public void Restore(BinaryReader reader)
    {
        (Offset, Doubt) = (reader.ReadDouble(), reader.ReadDouble());
        var runs = reader.ReadArray<Run>();
        (_handful, _runs) = (runs[0], runs[1..]);
    }

    private static double LogOdds(double share) => Math.Log(share / (1 - share));

    private double Jump(Run run, double dispersion)
    {
        double expected = Math.Clamp(run.Expected / run.Units, 1e-12, 1 - 1e-12);
        double seen = (run.Total + (0.5 * dispersion * expected)) / (run.Units + (0.5 * dispersion));
        double jump = LogOdds(seen) - LogOdds(expected);
        double doubt = Math.Min(WidestDoubt, dispersion / (run.Units * seen * (1 - seen)));

        // Outages end: a rise from one is taken for a return, and the doubt lets later outcomes say otherwise.
        jump = IsDown && jump > 1 ? Math.Max(jump, -Offset) : jump;
        jump = Offset != 0 && Math.Pow(Offset + jump, 2) < 4 * doubt ? -Offset : jump;
        Reopen(jump, doubt);
        return jump;
    }

    /// <summary>Sums over outcomes. A handful keeps the model's variances where a run keeps its score.</summary>
    private readonly record struct Run(double Score, double Units, double Total, double Expected)
    {
        public Run Plus(in Run other) =>
            new(Score + other.Score, Units + other.Units, Total + other.Total, Expected + other.Expected);
    }
}
