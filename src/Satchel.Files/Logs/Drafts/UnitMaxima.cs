using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Guesses from a log the most that one unit of demand can earn and use on each arm.</summary>
internal sealed class UnitMaxima
{
    /// <summary>Arms whose largest rewards are within this factor may differ by luck alone.</summary>
    private const double Alike = 4;

    private readonly Log _log;
    private readonly int[] _rows;

    // The entries that count events, such as sales, of which a unit gives one at most.
    private readonly int[] _counters;

    private UnitMaxima(Log log, int[] rows, string reward)
    {
        (_log, _rows) = (log, rows);
        string[] names = [reward, .. log.Resources];
        _counters = [.. Entries.Where(entry => log.HasTotals && !Headers.IsMoney(names[entry]) && CountsEvents(entry))];
    }

    private IEnumerable<int> Entries => Enumerable.Range(0, _log.Entries);

    /// <param name="log">The log.</param>
    /// <param name="reward">What it calls the reward.</param>
    /// <returns>By arm and entry.</returns>
    public static double[][] Of(Log log, string reward)
    {
        var seen = log.RowsByArm().Select(rows => new UnitMaxima(log, rows, reward))
            .Select(arm => arm.Entries.Select(arm.Seen).ToArray()).ToArray();
        double[] largest = [.. Enumerable.Range(0, log.Entries).Select(entry => seen.Max(arm => arm[entry].Most))];

        // A reward that varies could as well have been as large on a like arm, and any amount on one that never succeeded.
        // But an arm's own use is what it holds of a budget, and a small model must not hold a large one's.
        bool Borrows((double Most, bool Varies)[] arm, int entry) => arm[entry].Most == 0
            ? arm[0].Most == 0
            : entry == 0 && arm[0].Varies && Alike * arm[0].Most >= largest[0];
        return Array.ConvertAll(
            seen, arm => arm.Select((entry, index) => Borrows(arm, index) ? largest[index] : entry.Most).ToArray());
    }

    private static double Rounded(double amount) =>
        (double)decimal.Round((decimal)Math.Min(amount, (double)Limits.Amount), Limits.AmountPlaces);

    /// <summary>What comes with each event is had all at once, by the one unit that gives the event.</summary>
    private (double Most, bool Varies) Seen(int entry)
    {
        // Where two entries count, the rarer event is the unit of the other.
        foreach (int counter in _counters.OrderBy(Total))
        {
            bool comesWith = _rows.All(row => _log.Entry(row, entry) == 0 || _log.Entry(row, counter) > 0);
            var each = Amounts(entry, row => _log.Entry(row, counter));
            if (comesWith && (!each.Varies || (entry == 0 && !_counters.Contains(0))))
            {
                return each;
            }
        }

        return _counters.Contains(entry) ? (1, false) : Amounts(entry, _log.Served);
    }

    private (double Most, bool Varies) Amounts(int entry, Func<int, double> per)
    {
        var amounts = _rows.Where(row => _log.Entry(row, entry) > 0 && per(row) > 0)
            .Select(row => _log.Entry(row, entry) / per(row)).DefaultIfEmpty();
        var (least, most) = (amounts.Min(), amounts.Max());
        return (Rounded(most), most - least > 1e-6 * most);
    }

    private double Total(int entry) => _rows.Sum(row => _log.Entry(row, entry));

    private bool CountsEvents(int entry) =>
        _rows.Any(row => _log.Entry(row, entry) > 0)
        && _rows.All(row => double.IsInteger(_log.Entry(row, entry)) && _log.Entry(row, entry) <= _log.Served(row));
}
