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
