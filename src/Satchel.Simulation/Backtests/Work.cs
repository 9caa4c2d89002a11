namespace Satchel.Simulation.Backtests;

/// <summary>Joins the progress of many simulations into one.</summary>
internal sealed class Work(IProgress<double>? whole, int runs)
{
    private readonly Lock _adding = new();
    private double _done;

    public IProgress<double>? Part(int partRuns) => whole is null ? null : new Share(this, partRuns);

    private void Advance(ref double before, double now)
    {
        lock (_adding)
        {
            _done += Math.Max(0, now - before);
            before = Math.Max(before, now);
            whole!.Report(Math.Min(1, _done / runs));
        }
    }

    private sealed class Share(Work work, int runs) : IProgress<double>
    {
        private double _done;

        public void Report(double value) => work.Advance(ref _done, value * runs);
    }
}
