using System.Globalization;
using static Satchel.Cli.Output.Display;

namespace Satchel.Cli.Output;

/// <summary>The current windows of the budgets that refill.</summary>
internal static class WindowText
{
    public static TextTable Table(CampaignStatus status)
    {
        var table = new TextTable()
            .Text("Resource", "Window").Numbers("Budget", "Used", "Held", "Free").Text("Periods", "Refills");
        foreach (var budget in status.Budgets)
        {
            foreach (var window in budget.Windows)
            {
                decimal[] amounts = [window.Budget, window.Used, window.Held, window.Free];
                string periods = $"{Number((double)window.FirstPeriod)} to {Number((double)window.LastPeriod)}";
                table.AddRow([budget.Resource, Name(window), .. amounts.Select(Number), periods, Refills(window, status)]);
            }
        }

        return table;
    }

    private static string Name(WindowStatus window) => window.Every switch
    {
        null => "whole campaign",
        [.., >= '0' and <= '9'] => $"every {Count(int.Parse(window.Every, CultureInfo.InvariantCulture), "period")}",
        _ => $"every {window.Every}",
    };

    private static string Refills(WindowStatus window, CampaignStatus status) =>
        window.RefillsAt?.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture)
        ?? (window.LastPeriod < status.Periods ? $"in period {Number(window.LastPeriod + 1.0)}" : "never");
}
