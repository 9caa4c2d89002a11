namespace Satchel.Simulation;

/// <summary>Consecutive periods in which the market stands still, and their demand.</summary>
internal readonly record struct Stretch(Market Market, int Periods, double Demand)
{
    public static List<Stretch> Of(Scenario scenario)
    {
        var stretches = new List<Stretch>();
        for (int period = 1; period <= scenario.Campaign.Periods; period++)
        {
            var (market, demand) = (scenario.Market.In(period), scenario.Demand[period - 1]);
            if (stretches is [.., var last] && last.Market == market)
            {
                stretches[^1] = new(market, last.Periods + 1, last.Demand + demand);
            }
            else
            {
                stretches.Add(new(market, 1, demand));
            }
        }

        return stretches;
    }

    /// <summary>Each stretch as a case, with the market's means.</summary>
    public static Cases Means(IEnumerable<Stretch> stretches, CampaignSpec spec)
    {
        var cases = new Cases(spec.Arms.Count, spec.Budgets.Count + 1);
        double[] cells = new double[cases.Arms * cases.Entries];
        foreach (var stretch in stretches)
        {
            Array.Clear(cells);
            for (int arm = 0; arm < cases.Arms; arm++)
            {
                if (!spec.Arms[arm].Paused)
                {
                    stretch.Market.Mean(arm, cells.AsSpan(arm * cases.Entries, cases.Entries));
                }
            }

            Array.ForEach(cells, mean => Check.Units(mean, "A mean of the market"));
            cases.Add(stretch.Demand, cells);
        }

        return cases;
    }
}
