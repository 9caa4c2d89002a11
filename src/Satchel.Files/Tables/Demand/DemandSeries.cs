using Satchel.Forecasting;

namespace Satchel.Files.Tables;

/// <summary>Demand by period, as read from a table, with an account of the reading.</summary>
/// <param name="Values">Demand in each period, oldest first; null is unknown.</param>
internal sealed record DemandSeries(IReadOnlyList<double?> Values)
{
    /// <summary>The header of the column that was read; null where rows were counted or the table has no header.</summary>
    public string? Column { get; init; }

    /// <summary>When the first period began: a wall-clock time, or an instant if its kind is UTC. Null with no times.</summary>
    public DateTime? Start { get; init; }

    /// <summary>The first period in ISO 8601: a date for days and longer, else a time. Null with no times.</summary>
    public string? First { get; init; }

    /// <summary>The last period, spelled as <see cref="First"/> is.</summary>
    public string? Last { get; init; }

    /// <summary>The first period's number, in a table that goes by numbers.</summary>
    public int? FirstNumber { get; init; }

    /// <summary>The length of a period. Null with no times.</summary>
    public PeriodLength? PeriodLength { get; init; }

    /// <summary>The calendar on which period 1 follows the last of these. Null with no times.</summary>
    public PeriodDates? Dates { get; init; }

    /// <summary>What was skipped or combined as a matter of course, such as titles and totals; one sentence each.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What was assumed and could be wrong; one sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public double Total => Values.Sum() ?? 0;
}
