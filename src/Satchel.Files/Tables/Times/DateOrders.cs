namespace Satchel.Files.Tables;

/// <summary>Settles whether a column's dates put the day, the month or the year first.</summary>
internal static class DateOrders
{
    public static readonly DateOrder[] All = Enum.GetValues<DateOrder>();

    /// <summary>Reads down the column until one order is left. If several fit to the end, it takes the only even one.</summary>
    public static DateOrder Settle(Table table, int column, TimeHint hint)
    {
        var fitting = All.ToDictionary(order => order, _ => new HashSet<DateTime>());
        Row? example = null;
        var clocks = new HashSet<TimeSpan>();
        foreach (var row in table.RowsBelowHeader())
        {
            var readings = fitting.Keys.Select(order => (Order: order, Stamp: TimeText.Parse(row[column], order, hint))).ToList();
            if (readings.TrueForAll(reading => reading.Stamp is null))
            {
                continue;
            }

            foreach (var (order, stamp) in readings)
            {
                if (stamp is { Wall: var wall })
                {
                    fitting[order].Add(wall.Date);
                    clocks.Add(wall.TimeOfDay);
                }
                else
                {
                    fitting.Remove(order);
                }
            }

            example ??= readings.Select(reading => reading.Stamp).OfType<Stamp>().Distinct().Count() > 1 ? row.Copy() : null;
            if (fitting.Count == 1)
            {
                break;
            }
        }

        return fitting.Count == 1 || example is null
            ? fitting.Keys.Min()
            : Likely(table, column, example, fitting, clocks.Count > 1);
    }

    private static DateOrder Likely(
        Table table, int column, Row example, Dictionary<DateOrder, HashSet<DateTime>> fitting, bool hasClocks)
    {
        var ranked = fitting.Select(entry => (Order: entry.Key, Fill: Fill(entry.Value, hasClocks)))
            .OrderByDescending(each => each.Fill).ToList();
        var (best, rival) = (ranked[0], ranked[1]);
        string cell = Remarks.Quote(example[column]);
        if (best.Fill > 2 * rival.Fill && rival.Order == DateOrder.Ymd)
        {
            return best.Order;
        }

        if (best.Fill > 2 * rival.Fill && best.Fill >= 0.5)
        {
            string fix = table.Options.Spell("dateOrder", rival.Order.Word());
            table.Remarks.Warn(
                $"Read {cell} as {Describe(best.Order)}, which alone spaces the dates evenly. If not, give {fix}.");
            return best.Order;
        }

        // No country writes the month first with points.
        if (example[column].Count('.') >= 2 && !example[column].ContainsAny('/', '-') && fitting.ContainsKey(DateOrder.Dmy))
        {
            return DateOrder.Dmy;
        }

        var fixes = new[] { best.Order, rival.Order }.Order()
            .Select(order => $"{table.Options.Spell("dateOrder", order.Word())} for {Describe(order)}");
        throw table.Sheet.Refuse(
            example.Line, $"The date {cell} is ambiguous, and no other settles it. Give {string.Join(", or ", fixes)}.");
    }

    private static string Describe(DateOrder order) => order switch
    {
        DateOrder.Dmy => "day first",
        DateOrder.Mdy => "month first",
        _ => "year first",
    };

    /// <summary>The share of the days, weeks or months in the dates' range that are among them.</summary>
    private static double Fill(HashSet<DateTime> dates, bool hasClocks)
    {
        var (first, last) = (dates.Min(), dates.Max());
        double steps = hasClocks ? (last - first).Days
            : dates.All(date => date.Day == first.Day) ? (12 * (last.Year - first.Year)) + last.Month - first.Month
            : dates.All(date => date.DayOfWeek == first.DayOfWeek) ? (last - first).Days / 7
            : (last - first).Days;
        return dates.Count / (steps + 1);
    }
}
