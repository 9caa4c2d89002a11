using System.CommandLine;
using System.CommandLine.Parsing;

namespace Satchel.Cli.Hosting;

/// <summary>Refuses a command line that does not parse, and says what was probably meant.</summary>
internal static class Usage
{
    public static void Check(ParseResult arguments)
    {
        bool asksForHelp = arguments.Action is HelpWithExamples;
        if (!asksForHelp && Mistake(arguments) is { } mistake)
        {
            string name = arguments.CommandResult.Command is SatchelCommand command ? $"satchel {command.Name}" : "satchel";
            throw SatchelException.Invalid(null, $"{mistake}\nSee '{name} --help'.");
        }
    }

    private static string? Mistake(ParseResult arguments)
    {
        var command = arguments.CommandResult.Command;
        if (UnknownFlag(arguments) is { } flag)
        {
            var flags = command.Options.Select(option => option.Name);
            return $"The flag '{flag}' is unknown. {Spelling.Hint(flag.Split('=')[0], flags)}";
        }

        if (FlagWithoutValue(arguments) is { } bare)
        {
            return $"{bare.Name} needs a value: {bare.Name} {bare.HelpName}.";
        }

        if (command is not SatchelCommand && arguments.UnmatchedTokens is [var typed, ..])
        {
            return $"The command '{typed}' is unknown. {Spelling.Hint(typed, command.Subcommands.Select(each => each.Name))}";
        }

        return arguments.Errors switch
        {
            [] => null,
            [{ SymbolResult: ArgumentResult { Parent: CommandResult, Tokens: [] } missing }, ..] =>
                $"{missing.Argument.Name} is missing. {missing.Argument.Description}",
            [var first, ..] => first.Message,
        };
    }

    /// <summary>The parser takes the next flag for the value, so <c>--trace --json</c> would write a file named --json.</summary>
    private static Option? FlagWithoutValue(ParseResult arguments)
    {
        string[] flags = [.. arguments.CommandResult.Command.Options.Select(option => option.Name)];
        return arguments.CommandResult.Children.OfType<OptionResult>()
            .Where(given => given is { Implicit: false, Option.Arity.MinimumNumberOfValues: > 0 })
            .FirstOrDefault(given => given.Tokens.Count == 0 || given.Tokens.Any(token => flags.Contains(token.Value)))?.Option;
    }

    /// <summary>The parser takes an unknown flag for a file's name where one may stand.</summary>
    private static string? UnknownFlag(ParseResult arguments)
    {
        if (arguments.Tokens.Any(token => token.Type == TokenType.DoubleDash))
        {
            return null;
        }

        return arguments.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens, (_, token) => token.Value)
            .Concat(arguments.UnmatchedTokens)
            .FirstOrDefault(word => word is ['-', '-' or (>= 'a' and <= 'z'), ..]);
    }
}
