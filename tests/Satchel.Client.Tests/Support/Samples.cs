namespace Satchel.Client.Tests.Support;

/// <summary>Campaigns and steps that many tests share.</summary>
internal static class Samples
{
    /// <summary>Decides per request. Its policy never saves, so a request gets an arm whenever one fits.</summary>
    public static CampaignSpec Ads { get; } =
        new("ads", 100, [("money", 1e6m)], [new Arm("low", 2, [("money", 1)]), new Arm("high", 5, [("money", 2)])])
        {
            Decide = DecideMode.PerRequest,
            Demand = new() { Max = 1000 },
            Policy = new("ucb1"),
            Feedback = new() { Hold = HoldRule.Max },
        };

    public static Outcome Spent(decimal money) => new() { Reward = 1, Used = [("money", money)] };

    public static async Task<SatchelException> RefusedAsync(this Task call, Refusal refusal, string? field)
    {
        var refused = await Assert.ThrowsAsync<SatchelException>(() => call);
        Assert.Equal((refusal, field), (refused.Refusal, refused.Field));
        return refused;
    }

    public static async Task<StoreException> FailsAsync(this Task call, StoreFault fault, string saying = "")
    {
        var failure = await Assert.ThrowsAsync<StoreException>(() => call);
        Assert.True(failure.Fault == fault && failure.Message.Contains(saying, StringComparison.Ordinal), failure.ToString());
        return failure;
    }

    public static async Task<string[]> ExportLinesAsync(this ICampaigns campaigns, string name, ExportRequest request)
    {
        using var text = new StringWriter();
        await campaigns.ExportAsync(name, request, text);
        return text.ToString().Split('\n')[..^1];
    }
}
