using System.Text.Json;

namespace Satchel.Files.Tables;

/// <summary>What a user says about a table where the table does not say it itself. All of it is optional.</summary>
internal sealed record TableOptions
{
    /// <summary>The column of demand, in any letter case.</summary>
    public string? Column { get; init; }

    /// <summary>The column of times.</summary>
    public string? Time { get; init; }

    /// <summary>A workbook's sheet, or the dotted name of a list in JSON.</summary>
    public string? Sheet { get; init; }

    /// <summary>The rows to read: those that have, in each of these columns, one of the values that are given for it.</summary>
    public IReadOnlyList<(string Column, string Value)> Where { get; init; } = [];

    /// <summary>The periods to add rows into. A table with no times is taken row by row whatever this is.</summary>
    public PeriodLength? PeriodLength { get; init; }

    /// <summary>When a campaign starts, so that rows are added into periods that line up with its own.</summary>
    public DateTime? Origin { get; init; }

    /// <summary>The IANA zone of times that name no offset, and of the calendar's days.</summary>
    public string? Timezone { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? Decimal { get; init; }

    public MissingDemand? Missing { get; init; }

    /// <summary>The name of a text encoding, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>
    /// The campaign file's key that names the table, such as <c>demand.history</c>; null for a command's argument.
    /// </summary>
    public string? Key { get; init; }

    /// <summary>What a command's flags for this table begin with, if it reads two.</summary>
    public string FlagPrefix { get; init; } = "--";

    /// <summary>Whether the user names the table's columns in a map, as a log's.</summary>
    public bool HasMap { get; init; }

    /// <summary>Told the share of the file that has been read, now and then.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>The options of one value that were given, by their keys, for reading the table again.</summary>
    public IEnumerable<(string Name, string Value)> Dialect =>
        new (string Name, string? Value)[]
        {
            ("column", Column), ("time", Time), ("sheet", Sheet), ("dateOrder", DateOrder?.Word()),
            ("decimal", Decimal?.Word()), ("encoding", Encoding), ("missing", Missing?.Word()),
        }.Where(option => option.Value is not null)!;

    /// <summary>On a campaign's calendar. One with no clock and no zone leaves a table's times in their own offset.</summary>
    public TableOptions For(CampaignSpec spec) => this with
    {
        PeriodLength = spec.PeriodLength,
        Origin = spec.Start,
        Timezone = spec is { Start: null, Timezone: "UTC" } ? null : spec.Timezone,
    };

    /// <summary>How the user gives an option: <c>--date-order dmy</c>, or <c>'dateOrder: dmy' under demand.history</c>.</summary>
    public string Spell(string option, string value) => (Key, option) switch
    {
        (_, "time") when HasMap => Spell("map", Key is null ? $"time={value}" : $"{{ time: {value} }}"),
        (null, "periodLength" or "timezone") => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(option)} {value}",
        (null, _) => $"{FlagPrefix}{JsonNamingPolicy.KebabCaseLower.ConvertName(option)} {value}",
        (_, "periodLength" or "timezone") => $"the campaign's key '{option}: {value}'",
        _ => $"'{option}: {value}' beside 'file' under {Key}",
    };

    /// <summary>How the user chooses rows by a column.</summary>
    public string SpellWhere(string column, string value = "VALUE")
    {
        var (name, shown) = (Remarks.Quote(column)[1..^1], Remarks.Quote(value)[1..^1]);
        return Spell("where", Key is null ? $"\"{name}={shown}\"" : $"{{ {name}: {shown} }}");
    }
}

/// <summary>The order of a date's parts, where they are all numbers.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>The mark before a number's fraction.</summary>
internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>The demand of a period that has no row or no value.</summary>
internal enum MissingDemand
{
    Zero,
    Unknown,
}
