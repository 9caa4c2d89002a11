using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Satchel.Cli.Hosting;

/// <summary>The usual help, followed by the command's examples. The tool's own help shows the first of each command.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);

        var command = parseResult.CommandResult.Command;
        var examples = (command as SatchelCommand)?.Examples
            ?? command.Subcommands.OfType<SatchelCommand>().Select(each => each.Examples[0]);

        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in examples)
        {
            output.WriteLine($"  {example}");
        }

        return CommandRunner.Done;
    }
}
