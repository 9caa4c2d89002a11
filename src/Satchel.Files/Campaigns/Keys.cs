using Satchel.Policies;

namespace Satchel.Files.Campaigns;

/// <summary>The keys of each part of a campaign file. A test holds the JSON Schema to these lists.</summary>
internal static class Keys
{
    public static readonly string[] Campaign =
    [
        "name", "periods", "periodLength", "start", "timezone", "decide", "budgets", "arms", "demand", "prior", "policy",
        "forecast", "feedback", "halfLife", "seed", "simulation", "$schema",
    ];

    public static readonly string[] Arm = ["name", "max", "paused"];
    public static readonly string[] Demand = ["history", "max", "season", "expected"];
    public static readonly string[] Table = ["file", "column", "time", "sheet", "dateOrder", "decimal", "encoding"];
    public static readonly string[] Log = ["file", "map", "sheet", "decimal", "encoding"];
    public static readonly string[] PlainTable = ["file", "sheet", "decimal", "encoding"];
    public static readonly string[] TimedList = ["start", "values"];
    public static readonly string[] Policy = ["name", .. PolicyCatalog.Names.SelectMany(PolicyCatalog.OptionsOf).Distinct()];
    public static readonly string[] Feedback = ["timeout", "missing", "hold"];

    public static readonly string[] Simulation =
        ["demand", "advice", "outcomes", "noise", "stopping", "delay", "rates", "means", "log"];

    public static readonly string[] Process = ["ar1"];
    public static readonly string[] Ar1 = ["alpha", "beta", "sigma"];

    /// <summary>A row also has a key for each resource.</summary>
    public static readonly string[] PriorRow = ["arm", "reward", "served", "time", "period", "probability"];
}
