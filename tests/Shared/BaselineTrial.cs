using Satchel.Simulation;

namespace Satchel.Testing;

/// <summary>
/// A baseline's report at the end of a run, beside the truth: what a plain cap earns on the market's own means. That shares no
/// code with the estimate but the windows' calendar.
/// </summary>
internal sealed record BaselineTrial(BaselineReport Report, double Earned, double Truth)
{
    private double Gain => Earned - Truth;

    /// <summary>A cap leaves a few units of its budget, which the interval need not cover.</summary>
    private double Slack => 1e-4 * Math.Abs(Earned);

    public bool Holds => Report.GainLow - Slack <= Gain && Gain <= Report.GainHigh + Slack;

    public bool Misleads => Report.Verdict == (Gain > 0 ? BaselineVerdict.Loss : BaselineVerdict.Gain) && Math.Abs(Gain) > Slack;

    /// <summary>As a part of what the campaign earned.</summary>
    public double Width => (Report.GainHigh!.Value - Report.GainLow!.Value) / Earned;

    public double Error => (Report.Gain!.Value - Gain) / Earned;

    /// <summary>One run serves for all the arms, since naming a baseline changes no decision.</summary>
    public static BaselineTrial[] Play(Scenario scenario, string[] arms, int seed)
    {
        var spec = OnClock(scenario.Campaign) with { Seed = seed, Baseline = arms[0] };
        scenario = scenario with { Campaign = spec, Demand = [.. scenario.Demand.Select(Math.Floor)] };
        var calendar = Calendar.Of(spec)!;
        var (campaign, application) = (new Campaign(spec, calendar.StartOf(1)), new StandIn(scenario));
        int periods = Math.Min(spec.Periods, scenario.Demand.Count);
        for (int period = 1; period <= periods; period++)
        {
            var (start, end) = (calendar.StartOf(period), calendar.StartOf(period + 1));
            int parts = spec.Decide == DecideMode.PerRequest ? 1 + (int)(scenario.Demand[period - 1] / 10) : 1;
            for (int part = 0; part < parts; part++)
            {
                var time = start + ((end - start) * part / parts);
                foreach (var (id, outcome) in application.Serve(campaign, time, period, part, parts))
                {
                    campaign.Record(time, id, outcome);
                }
            }
        }

        var now = calendar.StartOf(periods + 1);
        return Array.ConvertAll(arms, arm =>
        {
            campaign.Amend(now, spec with { Baseline = arm });
            var status = campaign.Status(now);
            return new BaselineTrial(status.Baseline!, (double)status.Reward, UnderPlainCap(scenario, arm, periods));
        });
    }

    /// <summary>Only a clock tells a campaign that its last period is over.</summary>
    private static CampaignSpec OnClock(CampaignSpec spec) => spec.Start is not null ? spec : spec with
    {
        Start = new DateTime(2027, 1, 4),
        PeriodLength = spec.PeriodLength ?? PeriodLength.Parse("1h"),
        Demand = spec.Demand with { HistoryStart = null },
    };

    private static double UnderPlainCap(Scenario scenario, string arm, int periods)
    {
        var terms = new Terms(scenario.Campaign);
        Cap[] caps = [.. terms.Caps.SelectMany(own => own)];
        double[] left = new double[caps.Length], mean = new double[terms.Entries];
        double reward = 0;
        for (int period = 1; period <= periods; period++)
        {
            scenario.Market.In(period).Mean(terms.IndexOfArm(arm), mean);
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
