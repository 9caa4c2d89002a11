using Satchel.Simulation;

namespace Satchel.Testing;

/// <summary>
/// Plays a scenario live, and sets the baseline's report beside the truth: what a plain cap earns on the market's own means. It
/// shares no code with the estimate but the windows' calendar.
/// </summary>
internal static class BaselineTrial
{
    /// <summary>The report at the end, the true gain, and what the baseline would really have earned.</summary>
    public static (BaselineReport Report, double TrueGain, double Truth) Play(Scenario scenario, int seed)
    {
        var spec = scenario.Campaign with { Seed = seed, Start = null };
        scenario = scenario with { Campaign = spec, Demand = [.. scenario.Demand.Select(Math.Floor)] };
        var (campaign, application) = (new Campaign(spec, DateTimeOffset.UnixEpoch), new StandIn(scenario));
        for (int period = 1; period <= spec.Periods; period++)
        {
            foreach (var (id, outcome) in application.Serve(campaign, DateTimeOffset.UnixEpoch, period))
            {
                campaign.Record(DateTimeOffset.UnixEpoch, id, outcome);
            }
        }

        var status = campaign.Status(DateTimeOffset.UnixEpoch);
        double truth = UnderPlainCap(scenario);
        return (status.Baseline!, (double)status.Reward - truth, truth);
    }

    public static double UnderPlainCap(Scenario scenario)
    {
        var terms = new Terms(scenario.Campaign);
        Cap[] caps = [.. terms.Caps.SelectMany(own => own)];
        double[] left = new double[caps.Length], mean = new double[terms.Entries];
        double reward = 0;
        for (int period = 1; period <= terms.Spec.Periods; period++)
        {
            scenario.Market.In(period).Mean(terms.IndexOfArm(terms.Spec.Baseline!), mean);
            double served = scenario.Demand[period - 1];
            foreach (var (index, cap) in caps.Index())
            {
                bool refills = cap.Schedule.FirstOf(cap.Schedule.WindowOf(period)) == period;
                left[index] = refills ? (cap.Window.Carry ? left[index] : 0) + (double)cap.Window.Amount : left[index];
                served = mean[cap.Resource + 1] > 0 ? Math.Min(served, left[index] / mean[cap.Resource + 1]) : served;
            }

            left = [.. caps.Select((cap, index) => left[index] - (served * mean[cap.Resource + 1]))];
            reward += served * mean[0];
        }

        return reward;
    }
}
