using System.Diagnostics;
using System.Runtime.InteropServices;
using Satchel.Cli.Commands;
using Satchel.Cli.Hosting;

using var stop = new CancellationTokenSource();
var sinceFirstSignal = new Stopwatch();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

return await new CommandRunner(CommandCatalog.All()).RunAsync(args, Shell.OfProcess(), stop.Token);

// The first signal asks the command to stop, and a second ends the process at once. Wrappers such as `timeout` and `dotnet run`
// deliver one signal twice, so an immediate repeat does not count.
void Stop(PosixSignalContext signal)
{
    sinceFirstSignal.Start();
    signal.Cancel = sinceFirstSignal.ElapsedMilliseconds < 200;
    stop.Cancel();
}
