using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Finds which arm each period's visitors were shown, where only the orders can tell.</summary>
internal static class ShownArms
{
    /// <summary>With more periods of several arms than this, the arms ran side by side, and did not just change over.</summary>
    private const double MostMixed = 0.35;

    /// <summary>How often the arm must stay the same for a period with no order to be given that of its neighbours.</summary>
    private const double Steady = 0.8;

    /// <param name="visitors">By period, in order.</param>
    /// <param name="ordered">By period, the arms that have orders.</param>
    /// <param name="table">The orders.</param>
    /// <returns>By period and arm. A period whose arm cannot be told is left out.</returns>
    public static Dictionary<(long Period, int Arm), double> Of(
        IReadOnlyList<(long Period, double Count)> visitors, ILookup<long, int> ordered, Table table)
    {
        int mixed = visitors.Count(each => ordered[each.Period].Count() > 1);
        if (mixed > MostMixed * visitors.Count(each => ordered.Contains(each.Period)))
        {
            string even = table.Options.Key is null ? "--even-shares" : table.Options.Spell("evenShares", "true");
            string fix = $"Give the visitors a column 'arm', or shorter periods. If the arms had equal shares, give {even}";
            throw table.Sheet.Refuse(
                $"{mixed:N0} periods have orders for several arms, so each arm's visitors are unknown. {fix}.");
        }

        var known = visitors.Select(each => each.Period).Where(ordered.Contains)
            .Select(period => (Period: period, Arm: ordered[period].ToArray() is [var only] ? only : default(int?))).ToList();
        var pairs = known.Zip(known.Skip(1)).ToList();
        var runs = pairs.FindAll(pair => pair.First.Arm is not null && pair.First.Arm == pair.Second.Arm);
        var arms = known.Where(each => each.Arm is not null).ToDictionary(each => each.Period, each => each.Arm!.Value);
        int told = arms.Count;
        foreach (var (before, after) in runs.Count >= Steady * pairs.Count ? runs : [])
        {
            for (long period = before.Period + 1; period < after.Period; period++)
            {
                arms[period] = before.Arm!.Value;
            }
        }

        table.Remarks.Note($"Gave each period's visitors to the one arm that its orders show.");
        if (arms.Count > told)
        {
            table.Remarks.Warn($"{arms.Count - told:N0} periods with no order were given the arm that ran before and after.");
        }

        return visitors.Where(each => arms.ContainsKey(each.Period))
            .ToDictionary(each => (each.Period, arms[each.Period]), each => each.Count);
    }
}
