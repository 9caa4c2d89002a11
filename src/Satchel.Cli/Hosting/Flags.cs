using System.CommandLine;
using System.CommandLine.Parsing;
using Satchel.Files;

namespace Satchel.Cli.Hosting;

/// <summary>Flags that read their values alike in every locale, and quote a value that they refuse.</summary>
internal static class Flags
{
    public static Option<bool> Json() => new("--json") { Description = "Print the result as JSON." };

    public static Option<string?> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    /// <summary>A flag that may be given several times, with one value each time.</summary>
    public static Option<string[]> Repeated(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description, Arity = ArgumentArity.OneOrMore };

    public static Option<int?> Whole(string name, string description, int least = 1, int most = int.MaxValue) =>
        Parsed<int?>(name, "N", description, text => (int)NumberText.Whole(text, least, most, name));

    public static Option<long?> Seed() => Parsed<long?>(
        "--seed",
        "S",
        "The seed of every random draw, in place of the file's.",
        text => NumberText.Whole(text, long.MinValue, long.MaxValue, "--seed"));

    /// <summary>A quantity of demand.</summary>
    public static Option<double?> Units(string name, string valueName, string description) =>
        Parsed<double?>(name, valueName, description, text => Check.Units(NumberText.Real(text, name), name));

    /// <summary>An exact amount of a reward or a resource.</summary>
    public static Option<decimal?> Amount(string name, string valueName, string description) =>
        Parsed<decimal?>(name, valueName, description, text => NumberText.Amount(text, name));

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        Parsed<T?>(name, string.Join('|', Words.Of<T>()), description, text => Words.Parse<T>(text, name));

    /// <summary>A flag whose parser refuses a value by throwing a <see cref="SatchelException"/>.</summary>
    public static Option<T> Parsed<T>(string name, string valueName, string description, Func<string, T> parse) => new(name)
    {
        HelpName = valueName,
        Description = description,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result => Read(result, parse),
    };

    private static T? Read<T>(ArgumentResult result, Func<string, T> parse)
    {
        try
        {
            return parse(result.Tokens[0].Value);
        }
        catch (SatchelException refused)
        {
            result.AddError(refused.Message);
            return default;
        }
    }
}
