using System.CommandLine;
using Satchel.Files.Tables;

namespace Satchel.Cli.Hosting;

/// <summary>The flags that settle how any table is written, where the file itself leaves it open.</summary>
internal sealed class DialectFlags
{
    private readonly Option<string?> _sheet = Flags.Text("--sheet", "S", "A workbook's sheet.");
    private readonly Option<DateOrder?> _dateOrder = Flags.Choice<DateOrder>("--date-order", "The order of day, month and year in 01/02/03.");
    private readonly Option<DecimalMark?> _decimal = Flags.Choice<DecimalMark>("--decimal", "The mark before a number's fraction.");
    private readonly Option<string?> _encoding = Flags.Text("--encoding", "NAME", "The code page of text that is not Unicode.");

    /// <summary>Adds the flags to a command.</summary>
    public DialectFlags(Command command)
    {
        foreach (var flag in new Option[] { _sheet, _dateOrder, _decimal, _encoding })
        {
            command.Add(flag);
        }
    }

    public TableOptions Options(ParseResult arguments) => new()
    {
        Sheet = arguments.GetValue(_sheet),
        DateOrder = arguments.GetValue(_dateOrder),
        Decimal = arguments.GetValue(_decimal),
        Encoding = arguments.GetValue(_encoding),
    };
}
