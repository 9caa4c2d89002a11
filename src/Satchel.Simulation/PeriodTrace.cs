namespace Satchel.Simulation;

/// <summary>
/// One period of a run, as a watcher sees it. The run reuses it for the next period, so a watcher copies what it keeps.
/// </summary>
internal sealed class PeriodTrace(int arms, int resources)
{
    public int Period { get; set; }

    public double Demand { get; set; }

    /// <summary>The forecast of this period's demand, made before it.</summary>
    public double Expected { get; set; }

    /// <summary>The predicted total demand that the period's last plan went by.</summary>
    public double Advice { get; set; }

    /// <summary>The period's arm; where several served, the one with the most traffic.</summary>
    public string Arm { get; set; } = Satchel.Arm.None;

    public decimal Reward { get; set; }

    /// <summary>By resource.</summary>
    public decimal[] Used { get; } = new decimal[resources];

    /// <summary>The units that each arm served, then the rest of the demand.</summary>
    public double[] Served { get; } = new double[arms + 1];

    /// <summary>By resource, as the policy saw them.</summary>
    public double[] ShadowPrices { get; } = new double[resources];
}
