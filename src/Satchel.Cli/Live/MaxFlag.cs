using System.CommandLine;
using Satchel.Cli.Hosting;

namespace Satchel.Cli.Live;

/// <summary>A request's own <c>max</c> on the command line.</summary>
internal sealed class MaxFlag
{
    public Option<string[]> Flag { get; } = Flags.Repeated(
        "--max", "ARM:RESOURCE=AMOUNT", "Per request, the most that it uses on an arm, such as large:usd=0.02.");

    public Dictionary<string, Amounts> Read(ParseResult arguments) => (arguments.GetValue(Flag) ?? [])
        .Select(Split)
        .GroupBy(each => each.Arm, each => (each.Resource, each.Amount))
        .ToDictionary(arm => arm.Key, arm => Amounts.Create([.. arm]));

    /// <summary>The last colon counts, since a model's name often holds one.</summary>
    private static (string Arm, string Resource, decimal Amount) Split(string text)
    {
        int sign = text.LastIndexOf('='), colon = sign < 0 ? -1 : text.LastIndexOf(':', sign);
        return colon > 0 && sign > colon + 1
            ? (text[..colon], text[(colon + 1)..sign], NumberText.Amount(text[(sign + 1)..], $"--max {text[..sign]}"))
            : throw SatchelException.Invalid(
                "--max", $"--max is '{Check.Printable(text)}', but it must be like large:usd=0.02.");
    }
}
