using System.Runtime.InteropServices;
using Satchel.Cli.Commands;
using Satchel.Cli.Hosting;

using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

return await new CommandRunner(CommandCatalog.All()).RunAsync(args, Shell.OfProcess(), stop.Token);

// The first signal asks the command to stop. A second one ends the process at once.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}
