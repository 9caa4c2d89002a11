using System.Collections.Frozen;
using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Finds what kind of feature a log's column holds, and which of its columns could be features.</summary>
internal static class DraftFeatures
{
    /// <summary>A category is suggested only if its values have this many rows each, on average.</summary>
    private const int RowsPerValue = 10;

    private static readonly string[] NamesOfCodes = ["zip", "zipcode", "postcode", "plz", "code"];

    private static readonly FrozenSet<string> Outcomes = Phrases.Set("""
        ms latency elapsed completion output finish refund refunded returned cancelled canceled fulfillment fulfilment fulfilled
        shipped delivered
        """);

    /// <summary>The status of these comes after the decision. A customer's, such as a marital one, is known before.</summary>
    private static readonly FrozenSet<string> Statuses = Phrases.Set(
        "status financial payment order shipping delivery transaction response http code");

    /// <summary>Reads the values of <c>--features task,length=number</c>. A kind that is left out is null.</summary>
    public static (string Name, FeatureKind? Kind)[] Parse(IEnumerable<string> flags) =>
    [
        .. from flag in flags
           from item in flag.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
           let parts = item.Split(['=', ':'], 2, StringSplitOptions.TrimEntries)
           select (parts[0], parts is [_, var kind] ? Words.Parse<FeatureKind>(kind, "--features") : default(FeatureKind?)),
    ];

    public static IReadOnlyList<Feature> Named(LogColumns columns, IEnumerable<(string Name, FeatureKind? Kind)> asked)
    {
        Feature Of(string name, FeatureKind? kind)
        {
            int column = columns.Required(name);
            return columns.Taken.Contains(column)
                ? throw columns.Table.Sheet.Refuse($"The feature {Remarks.Quote(name)} is a column that has another role.")
                : new Feature(name, kind ?? KindOf(columns.Table, column));
        }

        return FeatureRules.Distinct([.. asked.Select(feature => Of(feature.Name, feature.Kind))]);
    }

    /// <summary>The names of the free columns that look like something known before the decision.</summary>
    public static IEnumerable<string> Likely(LogColumns columns, IEnumerable<int> taken)
    {
        var table = columns.Table;
        bool Fits(string name) => name.Length is > 0 and <= Limits.NameLength && !name.Any(char.IsControl)
            && !name.AsSpan().ContainsAny(":=,") && !SpecRules.IsReserved(name) && table.Matches(name).Count == 1;
        bool Groups(int column) => table.Distinct(column) > 1
            && (KindOf(table, column) == FeatureKind.Number || table.Distinct(column) * RowsPerValue <= table.Sample.Count);
        bool IsOutcome(int column) =>
            NamesOutcome(Phrases.Words(table.Name(column)))
            || FollowsReward(columns, column) || (table.HoldsNumbers(column) && FollowsArm(columns, column));
        return table.Columns.Except(taken).Where(column => Fits(table.Name(column)) && Groups(column) && !IsOutcome(column))
            .Where(column => OrderLines.Of(table, column) is null).Select(table.Name).Take(Limits.Features);
    }

    private static bool NamesOutcome(string[] words) =>
        Outcomes.Overlaps(words) || (words.Contains("status") && Statuses.IsSupersetOf(words));

    /// <summary>Numbers are categories where they only say yes or no, or stand for names, as a leading zero shows.</summary>
    private static FeatureKind KindOf(Table table, int column)
    {
        string name = table.Name(column);
        bool isCode = Headers.IsIdentifier(name) || Phrases.Words(name).Any(NamesOfCodes.Contains)
            || table.Sample.Any(row => row[column] is ['0', >= '0' and <= '9', ..]);
        bool areNumbers = table.Sample.All(row => Labels.IsMissing(row[column]) || RowKinds.IsNumber(row[column]));
        return areNumbers && !isCode && table.Distinct(column) > 2 ? FeatureKind.Number : FeatureKind.Category;
    }

    /// <summary>What is used depends on the arm, and what is known beforehand does not: a rough analysis of variance.</summary>
    private static bool FollowsArm(LogColumns columns, int column)
    {
        var byArm = columns.Table.Sample
            .ToLookup(row => row[columns.Arm].ToString(), row => RowKinds.RoughAmount(row[column]));
        double[] all = [.. byArm.SelectMany(arm => arm)];
        double mean = all.Average(), variance = all.Average(value => Math.Pow(value - mean, 2));
        double between = byArm.Sum(arm => arm.Count() * Math.Pow(arm.Average() - mean, 2));
        return between > variance * (byArm.Count + (6 * Math.Sqrt(byArm.Count)));
    }

    /// <summary>A column that has one value in all rows that earned, or in all that did not, is an outcome itself.</summary>
    private static bool FollowsReward(LogColumns columns, int column) => columns.Table.Sample
        .GroupBy(row => RowKinds.RoughAmount(row[columns.Reward]) > 0, row => row[column].ToString())
        .Any(cells => cells.Count() >= 3 * RowsPerValue && cells.Distinct().Count() == 1);
}
