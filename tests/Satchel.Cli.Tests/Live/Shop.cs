namespace Satchel.Cli.Tests.Live;

/// <summary>The campaign that the tests of live commands run.</summary>
internal static class Shop
{
    public const string File = "shop.yaml";

    public static void WriteShop(
        this Sandbox sandbox, string decide = "per-period", int stock = 1000, string more = "", string name = "shop") =>
        sandbox.Write(File, $$"""
            name: {{name}}
            periods: 10
            decide: {{decide}}
            budgets: { stock: {{stock}} }
            demand: { expected: 1000, max: 1000 }
            arms:
              - { name: low, max: { reward: 10, stock: 1 } }
              - { name: "[high]", max: { reward: 20, stock: 1 } }
            {{more}}
            """);

    public static Task<Run> RunLineAsync(this Sandbox sandbox, string line) => sandbox.RunAsync(line.Split(' '));

    /// <summary>Runs command lines that must succeed, and returns the last one's run.</summary>
    public static async Task<Run> RunLinesAsync(this Sandbox sandbox, params string[] lines)
    {
        Run? last = null;
        foreach (string line in lines)
        {
            last = (await sandbox.RunLineAsync(line)).Succeeded();
        }

        return last!;
    }
}
