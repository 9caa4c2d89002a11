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

    /// <summary>
    /// The log-likelihood ratios that raise an alarm: for a failing arm's rise, and for a small jump. Any other needs the first
    /// plus the logarithm of the outcomes so far, so that a long campaign has no more false reports than a short one.
    /// </summary>
    private const double Alarm = 7, SmallAlarm = 11;

    /// <summary>A move of the offset, or of its deviation, that is worth new prices.</summary>
    private const double Repricing = 0.1;

    /// <summary>If more than this part of the total comes as corrections, what is first reported says too little.</summary>
    private const double MostCorrected = 0.25;

    public const double WidestDoubt = 2;

    private static readonly double[] Jumps = [-3, -1, -0.35, 0.35, 1, 3];
    private static readonly double[] OddsRatios = [.. Jumps.Select(Math.Exp)];

    private Run[] _runs = new Run[Jumps.Length];
    private Run _handful;
    private double _total, _corrected;

    public double Offset { get; private set; }

    /// <summary>The variance of the offset.</summary>
    public double Doubt { get; private set; }

    /// <summary>
    /// What predictions use. It moves in steps, since prices only hold for the predictions that they were made for.
    /// </summary>
    public (double Offset, double Doubt) Shown { get; private set; }

    /// <summary>Whether it has moved well away from what is shown.</summary>
    public bool IsNews => Math.Abs(Offset - Shown.Offset) + Math.Abs(Math.Sqrt(Doubt) - Math.Sqrt(Shown.Doubt)) > Repricing;

    /// <summary>Whether it is well below what it once was.</summary>
    public bool IsDown => Offset < -Notable;

    /// <summary>Takes an outcome. If that raises an alarm, returns the jump and how many outcomes ago it came.</summary>
    /// <param name="outcome">With the model's variance of the log-odds for its score.</param>
    /// <param name="dispersion">The entry's dispersion on this arm.</param>
    /// <param name="outcomes">The campaign's outcomes so far.</param>
    /// <param name="failing">Whether the arm earns next to nothing, so that a rise is looked for in few outcomes.</param>
    public (double Jump, int Ago)? Observe(Run outcome, double dispersion, double outcomes, bool failing)
    {
        (_total, _corrected) = (_total + outcome.Total, _corrected + (outcome.Units == 0 ? Math.Abs(outcome.Total) : 0));
        if (_corrected > Handful + (MostCorrected * _total))
        {
            return Retract();
        }

        _handful = _handful.Plus(outcome);
        if (_handful.Units < (failing ? 1 : Handful))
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
        if (found.Score > Alarm && Estimate(found, dispersion) is var (jump, doubt)
            && found.Score > Needed(jump, rises: failing && Jumps[best] > 1, outcomes))
        {
            // Outages end: a rise from one is taken for a return, and the doubt lets later outcomes say otherwise.
            bool returns = IsDown && jump > Notable && (jump > 1 || Math.Pow(Offset + jump, 2) < 4 * doubt);
            jump = returns ? -Offset : jump;
            Reopen(jump, doubt);
            return (jump, (int)found.Units);
        }

        if (Doubt > 0)
        {
            Doubt = 1 / ((1 / Doubt) + (seen.Units * spread / noise));
            Offset += Math.Clamp(Doubt * (seen.Total - seen.Expected) / noise, -1, 1);
        }

        return null;
    }

    /// <summary>Moves the offset, and lets the next outcomes move it freely.</summary>
    public void Reopen(double jump, double doubt)
    {
        (Offset, Doubt, _handful) = (Offset + jump, doubt, default);
        Array.Clear(_runs);
    }

    public void Show() => Shown = (Offset, Doubt);

    public void Widen(double variance) => Doubt = Math.Min(WidestDoubt, Doubt + variance);

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<double>([Offset, Doubt, Shown.Offset, Shown.Doubt, _total, _corrected]);
        writer.WriteArray<Run>([_handful, .. _runs]);
    }

    public void Restore(BinaryReader reader)
    {
        double[] saved = reader.ReadArray<double>();
        (Offset, Doubt, Shown) = (saved[0], saved[1], (saved[2], saved[3]));
        (_total, _corrected) = (saved[4], saved[5]);
        var runs = reader.ReadArray<Run>();
        (_handful, _runs) = (runs[0], runs[1..]);
    }

    private static double Needed(double jump, bool rises, double outcomes) =>
        rises ? Alarm : Math.Abs(jump) <= Notable ? SmallAlarm : Alarm + Math.Log(1 + outcomes);

    private static double LogOdds(double share) => Math.Log(share / (1 - share));

    private static (double Jump, double Doubt) Estimate(Run run, double dispersion)
    {
        double expected = Math.Clamp(run.Expected / run.Units, 1e-12, 1 - 1e-12);
        double seen =
            Math.Clamp((run.Total + (0.5 * dispersion * expected)) / (run.Units + (0.5 * dispersion)), 1e-13, 1 - 1e-13);
        return (LogOdds(seen) - LogOdds(expected), Math.Min(WidestDoubt, dispersion / (run.Units * seen * (1 - seen))));
    }

    /// <summary>Takes back what was made of first reports: successes that all come after expiry look like an outage.</summary>
    private (double Jump, int Ago)? Retract()
    {
        bool moved = Offset != 0;
        Reopen(-Offset, doubt: 0);
        return moved ? (0, int.MaxValue) : null;
    }

    /// <summary>Sums over outcomes. A handful keeps the model's variances where a run keeps its score.</summary>
    public readonly record struct Run(double Score, double Units, double Total, double Expected)
    {
        public Run Plus(in Run other) =>
            new(Score + other.Score, Units + other.Units, Total + other.Total, Expected + other.Expected);
    }
}
