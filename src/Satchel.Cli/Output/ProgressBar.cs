using Satchel.Cli.Hosting;
using Spectre.Console;

namespace Satchel.Cli.Output;

/// <summary>A bar on standard error. It appears only in a terminal, once work has proved long, and leaves no trace.</summary>
internal sealed class ProgressBar : IProgress<double>
{
    private static readonly TimeSpan ShortWork = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Redraw = TimeSpan.FromMilliseconds(100);

    private double _done;

    /// <summary>Runs work that reports the fraction of it that is done, from any thread.</summary>
    public static async Task<T> RunAsync<T>(Shell shell, string label, Func<IProgress<double>, T> work)
    {
        var bar = new ProgressBar();
        if (!shell.ShowsProgress)
        {
            return work(bar);
        }

        var running = Task.Run(() => work(bar));

        // Waits block this thread, since parallel work may leave the pool with none to resume on.
        if (!Ends(running, ShortWork))
        {
            bar.DrawUntil(running, shell, label);
        }

        return await running;
    }

    /// <summary>Runs a reading of files. It can be cancelled, since it reports as it goes.</summary>
    public static Task<T> ReadAsync<T>(Shell shell, string label, Func<Action<double>, T> read, CancellationToken cancellation) =>
        RunAsync(shell, label, progress => read(done =>
        {
            cancellation.ThrowIfCancellationRequested();
            progress.Report(done);
        }));

    public void Report(double value) => Volatile.Write(ref _done, value);

    private static bool Ends(Task work, TimeSpan within) => Task.WaitAny([work], within) >= 0;

    private void DrawUntil(Task running, Shell shell, string label)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            Out = new AnsiConsoleOutput(shell.Error),
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                var task = context.AddTask(Markup.Escape(Display.Text(label)), maxValue: 1);
                do
                {
                    task.Value = Math.Max(task.Value, Volatile.Read(ref _done));
                }
                while (!Ends(running, Redraw));
            });
    }
}
