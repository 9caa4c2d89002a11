namespace Satchel.Policies;

/// <summary>
/// Auer, Cesa-Bianchi and Fischer's UCB1 (2002): play each arm once, then the arm with the largest mean + sqrt(2·ln n / n(arm)).
/// It ignores budgets, as general bandit libraries do, and so shows what heeding them is worth.
/// </summary>
internal sealed class Ucb1 : IStatefulPolicy
{
    private readonly PeriodTotals _totals = new();
    private PaperUnits? _units;

    public void Choose(Situation situation, Choice choice)
    {
        var units = PaperUnits.Of(situation, ref _units);
        double plays = 0;
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            plays += _totals.Of(situation, units, arm, entry: 0).Count;
        }

        double exploration = 2 * Math.Log(Math.Max(plays, 1));
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            var (count, sum) = _totals.Of(situation, units, arm, entry: 0);
            choice.Surplus[arm] = (sum / Math.Max(count, 1)) + Math.Sqrt(exploration / Math.Max(count, 1));
        }

        choice.Mix[_totals.FirstUntried(situation, units) ?? choice.BestOffered(situation)] = 1;
    }

    public void Learn(Situation situation, Lesson lesson) => _totals.Learn(situation, lesson);

    public void Save(BinaryWriter writer) => _totals.Save(writer);

    public void Restore(BinaryReader reader) => _totals.Restore(reader);
}
