using System.Globalization;
using Satchel.Files.Tables;
using Satchel.Forecasting;

namespace Satchel.Benchmarks.Quality;

/// <summary>Prints Markdown tables of the default forecaster's errors on the series that a folder's windows.csv names.</summary>
internal static class Forecasts
{
    private const int Origins = 20;

    /// <summary>A running campaign is asked for its remaining total this many times, at even spaces.</summary>
    private const int Checks = 23;

    public static void Print(string folder)
    {
        var lines = File.ReadLines(Path.Combine(folder, "windows.csv")).Skip(1);
        Window[] windows = [.. lines.Select(line => Window.Read(folder, line))];
        Table("The total, from the history alone", windows, checks: 0..1);
        var undated = windows.Select(window => window with { Length = null, Dates = null });
        Table("The total, without the periods' length", undated, checks: 0..1);
        Table("The remaining total, as the horizon runs down", windows, checks: 1..Checks);
        HolidayTable("US", windows);
    }

    /// <summary>The errors of the total, and of the holidays' own days, from the history alone.</summary>
    private static void HolidayTable(string country, Window[] windows)
    {
        Console.WriteLine($"Without and with holidays: {country}:\n");
        Console.WriteLine("| Series | Total, without | with | Holidays ahead | Their error, without | with |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: |");
        foreach (var window in windows.Where(window => window.Dates is not null))
        {
            List<(double Without, double With)> totals = [], days = [];
            foreach (int start in Enumerable.Range(0, Origins).Select(window.StartOf))
            {
                var (without, with) = (window.ForecasterAt(start, null), window.ForecasterAt(start, country));
                (double, double) Errors(int first, int last)
                {
                    double truth = window.Demand[(start + first - 1)..(start + last)].Sum() ?? 0;
                    double Error(IForecaster said) => 100 * Math.Abs((said.Predict(first, last).Mean / truth) - 1);
                    return (Error(without), Error(with));
                }

                totals.Add(Errors(1, window.Periods));
                var ahead = with.Occasions().Where(day => day.First >= 1 && day.Last <= window.Periods);
                days.AddRange(ahead.Select(day => Errors(day.First, day.Last)));
            }

            static string Means(List<(double Without, double With)> errors) => errors.Count == 0 ? " | "
                : $"{errors.Average(error => error.Without):F1} | {errors.Average(error => error.With):F1}";
            Console.WriteLine($"| {window.Name} | {Means(totals)} | {days.Count} | {Means(days)} |");
        }
    }

    private static void Table(string title, IEnumerable<Window> windows, Range checks)
    {
        Console.WriteLine($"{title}:\n");
        Console.WriteLine("| Series | History | Periods | Error | Mean's | Last season's | Ratio | In interval |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
        var rows = new List<(double Ratio, double Held)>();
        foreach (var window in windows)
        {
            Trial[] trials = [.. Enumerable.Range(0, Origins).SelectMany(origin => Trials(window, origin, checks))];
            double Error(Func<Trial, double> guess) => 100 * trials.Average(trial => Math.Abs((guess(trial) / trial.Truth) - 1));
            double error = Error(trial => trial.Said.Mean);
            double ofMean = Error(trial => trial.Mean), ofSeason = Error(trial => trial.LastSeason);
            double held = 100 * trials.Average(trial => trial.Said.Low <= trial.Truth && trial.Truth <= trial.Said.High ? 1 : 0);
            rows.Add((error / Math.Min(ofMean, ofSeason), held));
            Console.WriteLine(
                $"| {window.Name} | {window.History} | {window.Periods} | {error:F1} | {ofMean:F1} | {ofSeason:F1} "
                + $"| {rows[^1].Ratio:F2} | {held:F0}% |");
        }

        Console.WriteLine(
            $"| **Mean** | | | | | | **{rows.Average(row => row.Ratio):F3}** | **{rows.Average(row => row.Held):F0}%** |\n");
    }

    private static IEnumerable<Trial> Trials(Window window, int origin, Range checks)
    {
        var (_, demand, _, history, periods, season) = window;
        int start = window.StartOf(origin), from = start - history;
        var forecaster = window.ForecasterAt(start, holidays: null);
        for (int check = checks.Start.Value, now = start; check < checks.End.Value; check++)
        {
            for (; now - start < (long)check * periods / Checks; now++)
            {
                forecaster.Observe(demand[now]);
            }

            int left = start + periods - now;
            if (demand[now..(now + left)].Sum() is > 0 and var truth)
            {
                double mean = left * demand[from..now].Average() ?? 0;
                double lastSeason = Enumerable.Range(0, left).Sum(t => demand[now - season + (t % season)] ?? 0);
                yield return new Trial(truth, forecaster.Predict(now - start + 1, periods), mean, lastSeason);
            }
        }
    }

    private sealed record Trial(double Truth, Forecast Said, double Mean, double LastSeason);

    private sealed record Window(string Name, double?[] Demand, PeriodLength? Length, int History, int Periods, int Season)
    {
        public PeriodDates? Dates { get; init; }

        /// <summary>Reads a line of <c>series,history,periods,season</c>, and the series' own file.</summary>
        public static Window Read(string folder, string line)
        {
            string[] cells = line.Split(',');
            int[] sizes = Array.ConvertAll(cells[1..4], cell => int.Parse(cell, CultureInfo.InvariantCulture));
            var series = DemandTable.Read(Path.Combine(folder, $"{cells[0]}.csv"), new TableOptions());
            return new Window(cells[0], [.. series.Values], series.PeriodLength, sizes[0], sizes[1], sizes[2])
            {
                Dates = series.Dates,
            };
        }

        public int StartOf(int origin) => History + (int)((long)origin * (Demand.Length - Periods - History) / (Origins - 1));

        public IForecaster ForecasterAt(int start, string? holidays)
        {
            var known = new DemandSpec { History = Demand[(start - History)..start], Holidays = holidays };
            var dates = Dates is null ? null : Dates with { Before = start };
            return ForecasterCatalog.Create(ForecasterCatalog.Default, new ForecastContext(Periods, known, Length, dates));
        }
    }
}
