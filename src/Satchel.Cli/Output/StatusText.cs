using Satchel.Cli.Hosting;
using Satchel.Reports;
using static Satchel.Cli.Output.Display;

namespace Satchel.Cli.Output;

/// <summary>A campaign's status for the person who owns its budgets.</summary>
internal static class StatusText
{
    private const int MostReasons = 8;

    public static void PrintList(Shell shell, IReadOnlyList<CampaignStatus> campaigns)
    {
        if (campaigns.Count == 0)
        {
            shell.Print("There are no campaigns. Create one with: satchel apply FILE");
            return;
        }

        var table = new TextTable().Text("Campaign", "Progress").Numbers("Decisions", "Reward").Text("Budgets");
        bool warns = campaigns.Any(status => status.Warnings.Count > 0);
        table.Text(warns ? ["Warnings"] : []);
        foreach (var status in campaigns)
        {
            var paces = status.Budgets.Select(budget => $"{budget.Resource} {Pace.Of(budget, status)}");
            string[] cells = [status.Name, Progress(status), Number((double)status.Decisions), Number(status.Reward)];
            cells = Unreadable.CauseOf(status) is null ? cells : [status.Name, "cannot be read", "", ""];
            string[] codes = warns ? [string.Join(", ", status.Warnings.Select(warning => warning.Code))] : [];
            table.AddRow([.. cells, string.Join(", ", paces), .. codes]);
        }

        table.Print(shell);
    }

    public static void Print(Shell shell, CampaignStatus status)
    {
        var units = new Units(status.Units);
        shell.Print($"{status.Name}: {Progress(status)}, deciding {status.Decide.Word()}");
        shell.Print($"Reward: {units.Reward(Number(status.Reward))}, from {Outcomes(status)}");
        if (status.Baseline is { } baseline)
        {
            shell.Print(BaselineWords.Sentence(baseline, units));
        }

        shell.Print(Demand(status));
        if (status.Budgets.Count > 0)
        {
            shell.Print();
            Budgets(status).Print(shell);
        }

        if (Windows(status).Any())
        {
            shell.Print();
            WindowText.Table(status).Print(shell);
        }

        shell.Print();
        Arms(status).Print(shell);
        if (status.Features is not null)
        {
            shell.Print(FeatureWords.UnequalArms);
        }

        PrintReasons(shell, status);
        if (status.Features is { } features)
        {
            shell.Print();
            FeatureText.Print(shell, features);
        }

        if (Remarks(status).ToList() is [_, ..] remarks)
        {
            shell.Print();
            remarks.ForEach(shell.Print);
        }
    }

    public static string Progress(CampaignStatus status) =>
        !status.HasEnd ? (status.Period < 1 ? "not started" : $"period {Number((double)status.Period)}, with no end")
        : status.Period < 1 ? $"not started, {Count(status.Periods, "period")} to come"
        : status.Period > status.Periods ? $"finished after {Count(status.Periods, "period")}"
        : $"period {Number((double)status.Period)} of {Number((double)status.Periods)}";

    public static string Demand(CampaignStatus status)
    {
        var (seen, advice, (mean, low, high)) = (status.DemandSeen, status.Advice, status.TotalDemand);
        string total = status is { AdviceLow: { } least, AdviceHigh: { } most } && most > seen
            ? $"about {Number(mean)} in all ({Range(new(mean, low, high))}), "
                + $"weighing your advice of {Number(least)} to {Number(most)}"
            : advice == mean ? $"{Number(mean)} in all by your advice"
            : low == high ? $"{Number(mean)} in all"
            : $"about {Number(mean)} in all by the forecast ({Range(new(mean, low, high))})";
        string passed = (status.AdviceHigh ?? advice) <= seen ? $". It has reached your advice of {Number(advice!.Value)}" : "";
        total += status.HasEnd ? "" : $", up to period {Number((double)Windows(status).Max(window => window.LastPeriod))}";
        return $"Demand: {Number(seen)} so far, of {total}{passed}";
    }

    private static IEnumerable<WindowStatus> Windows(CampaignStatus status) => status.Budgets.SelectMany(each => each.Windows);

    private static string Outcomes(CampaignStatus status) =>
        $"{Count(status.Outcomes, "outcome")} of {Count(status.Decisions, "decision")}"
        + (status.Open > 0 ? $"; {Number((double)status.Open)} still open" : "")
        + (status.Expired > 0 ? $"; {Number((double)status.Expired)} expired" : "");

    private static string Range(Estimate estimate) => $"{Number(estimate.Low)} to {Number(estimate.High)}";

    private static TextTable Budgets(CampaignStatus status)
    {
        var table =
            new TextTable().Text("Resource").Numbers("Budget", "Used", "Held", "Even pace", "Left at the end").Text("Pace");
        foreach (var budget in status.Budgets)
        {
            double[] numbers =
                [(double)budget.Budget, (double)budget.Used, (double)budget.Held, budget.OnPace, budget.ExpectedLeft];
            table.AddRow([budget.Resource, .. numbers.Select(Number), Pace.Of(budget, status)]);
        }

        return table;
    }

    private static TextTable Arms(CampaignStatus status)
    {
        string[] resources = [.. status.Budgets.Select(budget => budget.Resource)];
        var table = new TextTable()
            .Text("Arm")
            .Numbers(["Share", "Served", "Reward a unit", "80% interval", .. resources.Select(resource => $"{resource} a unit")]);
        bool changes = status.Arms.Any(arm => arm.ChangedAt is not null);
        table.Text(changes ? ["Changed"] : []);
        foreach (var arm in status.Arms)
        {
            string share = arm.Paused ? "paused" : Percent(100 * arm.Share, places: 0);
            var uses = resources.Select(resource => Number(arm.Used.GetValueOrDefault(resource).Mean));
            string[] changed = changes ? [arm.ChangedAt is { } period ? $"period {Number((double)period)}" : ""] : [];
            table.AddRow([arm.Name, share, Number(arm.Served), Number(arm.Reward.Mean), Range(arm.Reward), .. uses, .. changed]);
        }

        return table;
    }

    /// <summary>For the arms in the mix, and then for those that earn most.</summary>
    private static void PrintReasons(Shell shell, CampaignStatus status)
    {
        var reasons = new ArmReasons(status);
        var told = status.Arms.Where(arm => !arm.Paused && status.Outcomes > 0 && reasons.Of(arm) != "")
            .OrderByDescending(arm => (arm.Share, arm.Reward.Mean))
            .Take(MostReasons);
        if (status.Arms.Intersect(told).Select(arm => $"{arm.Name}: {reasons.Of(arm)}").ToList() is [_, ..] lines)
        {
            shell.Print();
            lines.ForEach(shell.Print);
        }
    }

    private static IEnumerable<string> Remarks(CampaignStatus status)
    {
        BudgetStatus[] binding =
            [.. status.Budgets.Where(budget => budget is { Excess: 0, ShadowPrice: > 0 } && status.Outcomes > 0)];
        if (binding.Length > 0 && new ArmReasons(status).UnknownPrices is { } unknown)
        {
            yield return $"{char.ToUpperInvariant(unknown[0])}{unknown[1..]}.";
            binding = [];
        }

        foreach (var budget in binding)
        {
            string worth = new Units(status.Units).Worth(budget.Resource, Number(budget.ShadowPrice), "it");
            yield return $"{budget.Resource} limits the reward: {worth}.";
        }

        if (status.Outcomes == 0)
        {
            yield return "No outcome has been recorded, so the estimates are first guesses.";
        }

        foreach (var (code, message) in status.Warnings)
        {
            string more = code == "flagged" ? $" See: satchel export {ShellWord(status.Name)} --json" : "";
            yield return $"Warning: {message}{more}";
        }
    }
}
