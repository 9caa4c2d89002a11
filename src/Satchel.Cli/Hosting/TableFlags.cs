using System.CommandLine;
using Satchel.Files.Tables;

namespace Satchel.Cli.Hosting;

/// <summary>The flags that say how to read a table, where the table does not say it itself.</summary>
internal sealed class TableFlags
{
    private readonly Option<string?> _column = Flags.Text("--column", "C", "The column of demand, if there are several.");
    private readonly Option<string?> _time = Flags.Text("--time", "C", "The column of times, if there are several.");
    private readonly Option<string?> _sheet = Flags.Text("--sheet", "S", "The workbook's sheet.");

    private readonly Option<PeriodLength?> _periodLength = Flags.Parsed<PeriodLength?>(
        "--period-length",
        "P",
        "The periods to add rows into: 5m, 1h, 1d, 1w, 1mo. By default the table's own.",
        text => PeriodLength.Parse(text, "--period-length"));

    private readonly Option<string?> _timezone = Flags.Parsed<string?>(
        "--timezone", "ZONE", "The zone of the table's times and days, such as Europe/Berlin.", CampaignSpec.KnownZone);

    private readonly Option<DateOrder?> _dateOrder = Flags.Choice<DateOrder>(
        "--date-order", "How to read a date such as 03/04/25.");
    private readonly Option<DecimalMark?> _decimal = Flags.Choice<DecimalMark>(
        "--decimal", "The mark before a number's fraction.");
    private readonly Option<string?> _encoding = Flags.Text("--encoding", "NAME", "The text's encoding, such as windows-1251.");

    /// <summary>Adds the flags to a command, but for some that it has no use for.</summary>
    public TableFlags(Command command, params string[] without)
    {
        Option[] flags = [_column, _time, _sheet, _periodLength, _timezone, _dateOrder, _decimal, _encoding];
        foreach (var flag in flags.Where(flag => !without.Contains(flag.Name)))
        {
            command.Add(flag);
        }
    }

    public TableOptions Read(ParseResult arguments) => new()
    {
        Column = arguments.GetValue(_column),
        Time = arguments.GetValue(_time),
        Sheet = arguments.GetValue(_sheet),
        PeriodLength = arguments.GetValue(_periodLength),
        Timezone = arguments.GetValue(_timezone),
        DateOrder = arguments.GetValue(_dateOrder),
        Decimal = arguments.GetValue(_decimal),
        Encoding = arguments.GetValue(_encoding),
    };
}
