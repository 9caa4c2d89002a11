using System.Text.RegularExpressions;
using Satchel.Files.Tables;
using Satchel.Files.Writing;
using static System.FormattableString;
using static Satchel.Files.Writing.YamlValues;

namespace Satchel.Files.Logs;

/// <summary>Writes a draft as a commented campaign file and its history.</summary>
internal static partial class DraftFiles
{
    public const string History = "history.csv";

    /// <param name="draft">What the log tells.</param>
    /// <param name="logPath">The log's path from the campaign's folder.</param>
    /// <param name="options">How the log was read.</param>
    /// <param name="visitors">Its visitors, with their path from the campaign's folder.</param>
    public static string Campaign(LogDraft draft, string logPath, TableOptions options, VisitorSource? visitors)
    {
        var (log, periods) = (draft.Log, draft.Periods);
        string source = Source(logPath, options, LogKeys(draft.Map, visitors));
        string? length = (periods.Length ?? options.PeriodLength)?.ToString();
        string?[] lines =
        [
            "# yaml-language-server: $schema=campaign.schema.json",
            "#",
            Invariant($"# Drafted from a log of {log.Count:N0} rows. Set the periods and budgets that you plan."),
            log.Flaw == LogFlaw.OnlySuccesses ? "# CHECK: the log lacks those who did not buy. Draft again with them." : null,
            $"name: {Scalar(NameOf(logPath))}",
            Commented(Invariant($"periods: {periods.Demand.Count}"), periods.AreGiven ? "as in the log" : "a guess"),
            length is null ? Commented("# periodLength: 1d", "how long a period lasts") : $"periodLength: {length}",
            Commented("# start: 2027-01-04T00:00", "with periodLength, ties a live campaign's periods to the clock"),
            options.Timezone is null ? null : $"timezone: {CampaignSpec.KnownZone(options.Timezone)}",
            Commented($"decide: {draft.Decide.Word()}", Reason(draft.Decide)),
            "",
            log.Resources.Count == 0
                ? Commented("budgets: {}", "the log shows no resources")
                : Commented("budgets:", "what the log used. Remove any that is no resource, here and in the arms"),
            .. log.Resources.Select(
                (name, i) => $"  {Scalar(name)}: {Number((double)Math.Min(Limits.Amount, log.Totals[i + 1]))}"),
            "",
            .. FeatureLines(log.Features.Declared),
            Commented("arms:", draft.HasTotals
                ? "CHECK each max, the most that ONE unit can earn and use: the log has only totals"
                : "max: the most that ONE unit can earn and use. Raise it if more than the log's is possible"),
            .. log.Arms.Index().OrderBy(arm => SortKey(arm.Item), StringComparer.Ordinal)
                .Select(arm => ArmLine(draft, arm.Index)),
            "",
            "demand:",
            periods.AreGiven
                ? Commented($"  history: {History}", "the log's own demand")
                : Commented($"  expected: {Number(log.Demand)}", "the log's total"),
            "",
            "# To start from what the log shows, at no cost to the budgets:",
            $"# prior: {source}",
            "",
            Commented("simulation:", "for 'satchel simulate': the log's demand comes again, and its rows are the truth"),
            $"  demand: {History}",
            "  outcomes: log",
            $"  log: {source}",
            "",
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    public static string Demand(LogDraft draft)
    {
        var periods = draft.Periods;
        var calendar = periods is { Start: { } start, Length: { } length } ? new Calendar(start, length, "UTC") : null;
        using var text = new StringWriter();
        var csv = new CsvWriter(text);
        csv.Row(calendar is null ? "period" : "time", "demand");
        foreach (var (index, demand) in periods.Demand.Index())
        {
            if (calendar is null)
            {
                csv.Number(index + 1);
            }
            else
            {
                var stamp = new Stamp(calendar.StartOf(index + 1).DateTime, periods.Start?.Kind == DateTimeKind.Utc ? 0 : null);
                csv.Text(Periods.Spell(stamp, withClock: !stamp.IsMidnight || periods.Length!.Unit < TimeUnit.Day));
            }

            csv.Number(demand).EndRow();
        }

        return text.ToString();
    }

    /// <summary>Puts price-9 before price-10.</summary>
    private static string SortKey(string name) => Digits().Replace(name, digits => digits.Value.PadLeft(16, '0'));

    private static string[] FeatureLines(IReadOnlyList<Feature> features) => features.Count == 0
        ? []
        :
        [
            Commented("features:", "what is known of a request before it is decided"),
            .. features.Select(feature => $"  {Scalar(feature.Name)}: {feature.Kind.Word()}"),
            "",
        ];

    private static string ArmLine(LogDraft draft, int arm)
    {
        var entries = draft.Log.Resources.Prepend("reward").Zip(draft.Max[arm])
            .Where((entry, index) => index == 0 || entry.Second > 0);
        string max = Map(entries.Select(entry => (entry.First, Number(entry.Second))));
        string min = draft.Min[arm] is < 0 and var worst ? $", min: {Map([("reward", $"-{Number(-worst)}")])}" : "";
        return $"  - {{ name: {Scalar(draft.Log.Arms[arm])}, max: {max}{min} }}";
    }

    private static string Reason(DecideMode decide) => decide switch
    {
        DecideMode.PerRequest => "each row of the log is one unit; split decides a whole period's shares at once",
        DecideMode.PerPeriod => "the log has one arm in each period",
        _ => "the log's arms share its periods",
    };

    private static (string Key, string? Value)[] LogKeys(ColumnMap map, VisitorSource? visitors)
    {
        // A resource that was mapped to nothing has no budget, so the file must not name it.
        var pairs = map.Pairs.Where(
            pair => pair.Column.Length > 0 || ColumnMap.Roles.Contains(pair.Role, StringComparer.OrdinalIgnoreCase));
        return
        [
            ("map", pairs.Any() ? Map(pairs.Select(pair => (pair.Role, Scalar(pair.Column)))) : null),
            ("visitors", visitors is null ? null : Source(visitors.Path ?? VisitorSource.Rows, visitors.Options, [])),
            ("evenShares", visitors is { EvenShares: true } ? "true" : null),
        ];
    }

    private static string Source(string path, TableOptions options, (string Key, string? Value)[] others)
    {
        var where = options.Where.GroupBy(pair => pair.Column, pair => Scalar(pair.Value))
            .Select(values => (values.Key, values.Count() == 1 ? values.First() : $"[{string.Join(", ", values)}]"));
        (string Key, string? Value)[] keys =
        [
            ("file", Scalar(path)),
            .. others,
            ("where", options.Where.Count > 0 ? Map(where) : null),
            .. options.Dialect.Select(option => (option.Name, (string?)Scalar(option.Value))),
        ];
        return keys.Count(key => key.Value is not null) == 1 ? Scalar(path) : Map(keys.Where(key => key.Value is not null)!);
    }

    private static string NameOf(string logPath)
    {
        string unpacked = logPath.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? logPath[..^".gz".Length] : logPath;
        string name = string.Join('-', Phrases.Words(Path.GetFileNameWithoutExtension(unpacked)));
        return name.Length is > 0 and <= Limits.NameLength ? name : "campaign";
    }

    private static string Commented(string line, string comment) => $"{line,-29} # {comment}";

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
