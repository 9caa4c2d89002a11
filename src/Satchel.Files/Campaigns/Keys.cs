namespace Satchel.Files.Campaigns;

/// <summary>The keys of a simulation, and of a log that is named. A test holds the JSON Schema to these lists.</summary>
internal static class Keys
{
    public static readonly string[] Log =
        ["file", "map", "visitors", "evenShares", "where", "sheet", "dateOrder", "decimal", "encoding"];

    public static readonly string[] PlainTable = ["file", "sheet", "decimal", "encoding"];

    public static readonly string[] Simulation =
        ["demand", "advice", "outcomes", "noise", "stopping", "delay", "rated", "rates", "means", "log", "requests"];

    public static readonly string[] Process = ["ar1"];
    public static readonly string[] Ar1 = ["alpha", "beta", "sigma"];
}
