using Satchel.Reports;
using Satchel.Simulation;

namespace Satchel.Cli.Reports;

/// <summary>A simulation's result in plain words.</summary>
internal static class PlainWords
{
    private const int MostNamed = 4;

    /// <summary>Who earned most, how near that is to the optimum, and whether the lead is more than chance.</summary>
    public static string Result(IReadOnlyList<SimulatedPolicy> policies)
    {
        SimulatedPolicy[] ranked = [.. policies.OrderByDescending(policy => policy.Result.Reward)];
        var (name, best) = (ranked[0].Name, ranked[0].Result);
        if (best.Optimum <= 0)
        {
            return "Nothing can be earned here: there is no demand, or no arm earns anything within the budgets.";
        }

        if (best.GainPercent is not null)
        {
            return $"{Gain(best)} {Hindsight(best)}";
        }

        string optimum = Readable.Number(best.Optimum);
        string gap = best.LossPercent >= 0
            ? $"{Readable.Percent(best.LossPercent)} less than the {optimum}"
            : $"by luck, {Readable.Percent(-best.LossPercent)} more than the {optimum}";
        var (most, runnerUp) = ranked.Length > 1 ? ("most, ", RunnerUp(ranked[0], ranked[1])) : ("", "");
        return $"{name} earned {most}{Readable.Number(best.Reward)}. That is {gap} which one could expect at best, "
            + $"knowing every arm and the demand beforehand.{runnerUp}";
    }

    /// <summary>How a policy did against the best mix that ignores features, and whether that is more than chance.</summary>
    public static string Gain(SimulationResult result)
    {
        var (gain, blind) = (result.GainPercent ?? 0, result.BlindOptimum ?? 0);
        string doubt = result.Runs == 1 ? ", in one run"
            : Math.Abs(result.Reward - blind) <= 2 * result.RewardStdErr ? ", which is within the noise of the runs"
            : "";
        return $"{result.Policy} earned {Readable.Percent(Math.Abs(gain))} {(gain < 0 ? "less" : "more")} than the "
            + $"{Readable.Number(blind)} of the best mix that ignores features{doubt}.";
    }

    public static string Hindsight(SimulationResult result) =>
        $"The optimum is {Readable.Number(result.Optimum)}, but that takes knowing every request's outcomes beforehand.";

    /// <summary>The best mix, and which budgets hold it back.</summary>
    public static string BestMix(CampaignSpec spec, Yardstick yardstick)
    {
        var optimum = yardstick.Plan;
        string NameOf(int arm) => arm < spec.Arms.Count ? spec.Arms[arm].Name : "none (not served)";
        var shares = optimum.Mix.Index().Where(each => each.Item > 1e-9).OrderByDescending(each => each.Item)
            .Select(each => $"{Readable.Percent(100 * each.Item)} to {NameOf(each.Index)}");
        string[] binding =
        [
            .. spec.Budgets.Zip(optimum.ShadowPrices).Where(each => each.Second > 0)
                .Select(each => $"one more unit of {each.First.Resource} would earn {Readable.Number(each.Second)}"),
        ];
        string budgets = binding.Length switch
        {
            0 => "No budget binds.",
            1 => $"One budget binds: {binding[0]}.",
            _ => $"Several budgets bind: {Some(binding)}.",
        };
        string opening = yardstick.IsBlind ? "Blind to features, the" : "The";
        return $"{opening} best use of the demand is {Some([.. shares])}. {budgets}";
    }

    private static string RunnerUp(SimulatedPolicy first, SimulatedPolicy second)
    {
        double lead = second.Result.LossPercent - first.Result.LossPercent;
        string doubt = first.Result.Runs == 1 ? ", but one run cannot tell them apart"
            : lead <= double.Hypot(first.Margin, second.Margin) ? ", which is within the noise of the runs"
            : "";
        return $" {second.Name} came next with a loss of {Readable.Percent(second.Result.LossPercent)}{doubt}.";
    }

    private static string Some(string[] items) =>
        Readable.List(items.Length > MostNamed ? [.. items[..MostNamed], $"{items.Length - MostNamed} more"] : items);
}
