using Satchel.Cli.Hosting;
using Satchel.Server.Bodies;
using static Satchel.Cli.Output.Display;

namespace Satchel.Cli.Output;

/// <summary>A campaign's status for the person who owns its budgets.</summary>
internal static class StatusText
{
    public static void PrintList(Shell shell, StatusBody[] campaigns)
    {
        if (campaigns.Length == 0)
        {
            shell.Print("There are no campaigns. Create one with: satchel apply FILE");
            return;
        }

        var table = new TextTable().Text("Campaign", "Progress").Numbers("Decisions", "Reward").Text("Budgets");
        foreach (var status in campaigns)
        {
            var paces = status.Budgets.Select(budget => $"{budget.Key} {Pace.Of(budget.Value, status)}");
            table.AddRow(
                status.Name, Progress(status), Number((double)status.Decisions), Number(status.Reward), string.Join(", ", paces));
        }

        table.Print(shell);
    }

    public static void Print(Shell shell, StatusBody status)
    {
        shell.Print($"{status.Name}: {Progress(status)}, deciding {status.Decide}");
        shell.Print($"Reward: {Number(status.Reward)}, from {Outcomes(status)}");
        shell.Print(Demand(status.Demand));
        if (status.Budgets.Count > 0)
        {
            shell.Print();
            Budgets(status).Print(shell);
        }

        shell.Print();
        Arms(status).Print(shell);
        if (Remarks(status).ToList() is [_, ..] remarks)
        {
            shell.Print();
            remarks.ForEach(shell.Print);
        }
    }

    public static string Progress(StatusBody status) =>
        status.Period < 1 ? $"not started, {Count(status.Periods, "period")} to come"
        : status.Period > status.Periods ? $"finished after {Count(status.Periods, "period")}"
        : $"period {Number((double)status.Period)} of {Number((double)status.Periods)}";

    public static string Demand(DemandBody demand)
    {
        string total = demand switch
        {
            { Advice: { } advice } when advice == demand.Total.Mean => $"{Number(advice)} in all by your advice",
            _ when demand.Total.Low == demand.Total.High => $"{Number(demand.Total.Mean)} in all",
            _ => $"about {Number(demand.Total.Mean)} in all by the forecast ({Range(demand.Total)})",
        };
        string passed = demand.Advice <= demand.Seen ? $". It has reached your advice of {Number(demand.Advice.Value)}" : "";
        return $"Demand: {Number(demand.Seen)} so far, of {total}{passed}";
    }

    private static string Outcomes(StatusBody status) =>
        $"{Count(status.Outcomes, "outcome")} of {Count(status.Decisions, "decision")}"
        + (status.Open > 0 ? $"; {Number((double)status.Open)} still open" : "");

    private static string Range(Estimate estimate) => $"{Number(estimate.Low)} to {Number(estimate.High)}";

    private static TextTable Budgets(StatusBody status)
    {
        var table =
            new TextTable().Text("Resource").Numbers("Budget", "Used", "Held", "Even pace", "Left at the end").Text("Pace");
        foreach (var (resource, budget) in status.Budgets)
        {
            double[] numbers =
                [(double)budget.Budget, (double)budget.Used, (double)budget.Held, budget.OnPace, budget.ExpectedLeft];
            table.AddRow([resource, .. numbers.Select(Number), Pace.Of(budget, status)]);
        }

        return table;
    }

    private static TextTable Arms(StatusBody status)
    {
        var resources = status.Budgets.Keys;
        var table = new TextTable()
            .Text("Arm")
            .Numbers(["Share", "Served", "Reward a unit", "80% interval", .. resources.Select(resource => $"{resource} a unit")]);
        foreach (var arm in status.Arms)
        {
            string share = arm.Paused ? "paused" : Percent(100 * arm.Share, places: 0);
            var uses = resources.Select(resource => Number(arm.Used.GetValueOrDefault(resource).Mean));
            table.AddRow([arm.Name, share, Number(arm.Served), Number(arm.Reward.Mean), Range(arm.Reward), .. uses]);
        }

        return table;
    }

    private static IEnumerable<string> Remarks(StatusBody status)
    {
        foreach (var (resource, budget) in status.Budgets)
        {
            if (budget.Excess > 0)
            {
                yield return $"{resource} has passed its budget by {Number(budget.Excess)}. Is an outcome mistyped?";
            }
            else if (budget.ShadowPrice > 0 && status.Outcomes > 0)
            {
                yield return $"{resource} limits the reward: one more unit would earn about {Number(budget.ShadowPrice)}.";
            }
        }

        if (status.Outcomes == 0)
        {
            yield return "No outcome has been recorded, so the estimates are first guesses.";
        }

        if (status.Flagged > 0)
        {
            yield return $"Flagged: {Count(status.Flagged, "outcome")}. See: satchel export {ShellWord(status.Name)} --json";
        }

        if (status.Expired > 0)
        {
            yield return $"Expired with no outcome: {Count(status.Expired, "decision")}. A late outcome still counts.";
        }
    }
}
