using Satchel.Cli.Hosting;

namespace Satchel.Cli.Commands;

/// <summary>The commands, in the order that help lists them.</summary>
internal static class CommandCatalog
{
    public static SatchelCommand[] All() =>
    [
        new InitCommand(),
        new SimulateCommand(),
        new ForecastCommand(),
        new PaperCommand(),
        new BacktestCommand(),
        new ApplyCommand(),
        new DecideCommand(),
        new RecordCommand(),
        new AdviseCommand(),
        new ForgetCommand(),
        new RewindCommand(),
        new StatusCommand(),
        new ExportCommand(),
        new DeleteCommand(),
        new ServeCommand(),
        new CopyCommand(),
    ];
}
