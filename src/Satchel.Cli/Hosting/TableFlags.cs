using System.CommandLine;
using System.Text.Json;
using Satchel.Cli.Output;
using Satchel.Files.Tables;

namespace Satchel.Cli.Hosting;

/// <summary>The flags that say how to read a table, where the table does not say it itself.</summary>
/// <param name="prefix">What the flags begin with, which tells a command's second table from its first.</param>
internal sealed class TableFlags(string prefix)
{
    private readonly Option<string?> _column = Flags.Text($"{prefix}column", "C", "The column of demand, if there are several.");
    private readonly Option<string?> _time = Flags.Text($"{prefix}time", "C", "The column of times, if there are several.");
    private readonly Option<string?> _sheet = Flags.Text($"{prefix}sheet", "S", "The workbook's sheet, or the list in JSON.");

    private readonly Option<string[]> _where = Flags.Repeated(
        $"{prefix}where", "COLUMN=VALUE", "Read only the rows with this value. Repeat it for more values or columns.");

    private readonly Option<PeriodLength?> _periodLength = Flags.Parsed<PeriodLength?>(
        "--period-length",
        "P",
        "The periods to add rows into: 5m, 1h, 1d, 1w, 1mo. By default the table's own.",
        text => PeriodLength.Parse(text, "--period-length"));

    private readonly Option<string?> _timezone = Flags.Parsed<string?>(
        "--timezone", "ZONE", "The zone of the table's times and days, such as Europe/Berlin.", CampaignSpec.KnownZone);

    private readonly Option<DateOrder?> _dateOrder = Flags.Choice<DateOrder>(
        $"{prefix}date-order", "How to read a date such as 03/04/25.");

    private readonly Option<DecimalMark?> _decimal = Flags.Choice<DecimalMark>(
        $"{prefix}decimal", "The mark before a number's fraction.");

    private readonly Option<string?> _encoding = Flags.Text(
        $"{prefix}encoding", "NAME", "The text's encoding, such as windows-1251.");

    private readonly Option<MissingDemand?> _missing = Flags.Choice<MissingDemand>(
        $"{prefix}missing", "The demand of a period that has no row or no value.");

    /// <summary>Adds the flags to a command, but for some that it has no use for.</summary>
    public TableFlags(Command command, params string[] without)
        : this("--")
    {
        foreach (var flag in All.Where(flag => !without.Contains(flag.Name)))
        {
            command.Add(flag);
        }
    }

    public Option[] All => [_column, _time, _where, _sheet, _periodLength, _timezone, _dateOrder, _decimal, _encoding, _missing];

    /// <summary>The flags that read a table in the same way, but for those that a campaign gives.</summary>
    public static string Spell(TableOptions options) => string.Concat(
        options.Where.Select(pair => (Name: "where", Value: $"{pair.Column}={pair.Value}")).Concat(options.Dialect).Select(flag =>
            $" {options.FlagPrefix}{JsonNamingPolicy.KebabCaseLower.ConvertName(flag.Name)} {Display.ShellWord(flag.Value)}"));

    public TableOptions Read(ParseResult arguments) => new()
    {
        FlagPrefix = prefix,
        Column = arguments.GetValue(_column),
        Time = arguments.GetValue(_time),
        Where = Array.ConvertAll(arguments.GetValue(_where) ?? [], Condition),
        Sheet = arguments.GetValue(_sheet),
        PeriodLength = arguments.GetValue(_periodLength),
        Timezone = arguments.GetValue(_timezone),
        DateOrder = arguments.GetValue(_dateOrder),
        Decimal = arguments.GetValue(_decimal),
        Encoding = arguments.GetValue(_encoding),
        Missing = arguments.GetValue(_missing),
    };

    private (string Column, string Value) Condition(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] column, var value]
            ? (column, value)
            : throw SatchelException.Invalid(
                _where.Name, $"{_where.Name} is {Remarks.Quote(text)}, but it must be a pair such as Currency=eur.");
}
