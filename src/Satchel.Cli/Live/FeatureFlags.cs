using System.CommandLine;
using System.Globalization;
using Satchel.Cli.Hosting;

namespace Satchel.Cli.Live;

/// <summary>A request's features on the command line, where nothing tells the category <c>007</c> from the number 7.</summary>
internal sealed class FeatureFlags
{
    public Option<string[]> Flag { get; } =
        Flags.Repeated("--feature", "NAME=VALUE", "Per request, what is known of it, such as task=sql or length=812.");

    /// <summary>
    /// What looks like a number is sent as one, and as text if the campaign refuses that. A refusal changes nothing, whereas
    /// asking for the campaign's terms would need the admin key.
    /// </summary>
    public Func<ICampaigns, Task<Decision>> Decide(
        ParseResult arguments, string name, DecisionRequest request, CancellationToken cancellation)
    {
        var typed = Array.ConvertAll(arguments.GetValue(Flag) ?? [], Split);
        var values = Array.ConvertAll(typed, each => (each.Name, Value: Guess(each.Text)));
        return async campaigns =>
        {
            while (true)
            {
                try
                {
                    return await campaigns.DecideAsync(name, request with { Features = [.. values] }, cancellation);
                }
                catch (SatchelException refused) when (NumberAtFault(refused, values) is >= 0 and var wrong)
                {
                    values[wrong].Value = typed[wrong].Text;
                }
            }
        };
    }

    private static int NumberAtFault(SatchelException refused, (string Name, FeatureValue Value)[] values) =>
        refused.Refusal == Refusal.Invalid
            ? Array.FindIndex(values, each => each.Value.Number is not null && refused.Field == $"features.{each.Name}")
            : -1;

    private static FeatureValue Guess(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && Math.Abs(number) <= Limits.FeatureNumber
            ? (FeatureValue)number
            : text;

    /// <summary>The first equals sign counts, since a value may hold one and a name cannot.</summary>
    private static (string Name, string Text) Split(string flag) => flag.Split('=', 2) is [[_, ..] name, var text]
        ? (name, text)
        : throw SatchelException.Invalid(
            "--feature", $"--feature is '{Check.Printable(flag)}', but it must be a name and a value, such as task=sql.");
}
