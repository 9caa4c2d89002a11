using System.CommandLine;
using System.CommandLine.Help;
using System.Globalization;
using Satchel.Cli.Output;
using Satchel.Storage;

namespace Satchel.Cli.Hosting;

/// <summary>Parses a command line, runs its command, and turns what happened into an exit code.</summary>
internal sealed class CommandRunner
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    // An arm or an id may start with @, so that never names a file of further arguments.
    private static readonly ParserConfiguration Parser = new() { ResponseFileTokenReplacer = null };

    private readonly Command _root =
        new("satchel", "Picks prices, bids, offers or models when results are unknown, budgets are hard and traffic is uneven.");

    public CommandRunner(IEnumerable<SatchelCommand> commands)
    {
        _root.Add(new HelpOption("--help", "-h") { Action = new HelpWithExamples() });
        _root.Add(new VersionOption());
        foreach (var command in commands)
        {
            _root.Add(command);
        }
    }

    public async Task<int> RunAsync(string[] args, Shell shell, CancellationToken cancellation)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            await DispatchAsync(_root.Parse(WithHelpAsFlag(args), Parser), shell, cancellation);
            await shell.Out.FlushAsync(CancellationToken.None);
            return Done;
        }
        catch (Exception failure)
        {
            var (code, message) = cancellation.IsCancellationRequested ? (Failed, "Stopped.") : Explain(failure);
            await shell.Error.WriteLineAsync(Display.Lines(StoreAddress.WithoutPasswords(message)));
            return code;
        }
    }

    private static string[] WithHelpAsFlag(string[] args) => args switch
    {
        [] => ["--help"],
        ["help", .. var command] => [.. command, "--help"],
        _ => args,
    };

    private static async Task DispatchAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        Usage.Check(arguments);
        if (arguments is not { Action: null, CommandResult.Command: SatchelCommand command })
        {
            arguments.Invoke(new InvocationConfiguration { Output = shell.Out, Error = shell.Error });
            return;
        }

        // The command has a thread of its own, so that Ctrl-C also ends one that is stuck in a read.
        using var patience = new CancellationTokenSource();
        using var stopping = cancellation.Register(() => patience.CancelAfter(command.TimeToStop));
        await Task.Run(() => command.RunAsync(arguments, shell, cancellation), cancellation).WaitAsync(patience.Token);
    }

    private static (int Code, string Message) Explain(Exception failure) => failure switch
    {
        AggregateException { InnerException: { } first } => Explain(first),

        // A full queue or store is no fault of the command, so a script must not drop it as bad.
        SatchelException { Refusal: not Refusal.TooMany } => (BadInput, $"error: {failure.Message}"),
        OutOfMemoryException =>
            (Failed, $"error: This needs more than {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20} MB of memory."),
        _ => (Failed, $"error: {failure.Message}"),
    };
}
