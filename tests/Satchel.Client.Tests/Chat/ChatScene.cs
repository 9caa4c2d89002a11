using System.Text.Json.Nodes;
using Microsoft.Extensions.AI;
using Satchel.AI;

namespace Satchel.Client.Tests.Chat;

/// <summary>A campaign of two models with the same prices, in a real store, behind the real OpenAI client and a mock.</summary>
public abstract class ChatScene : IAsyncLifetime
{
    /// <summary>Of the mock's usage: 60 tokens at 2, 40 cached at 1, and 20 out at 10, for a million.</summary>
    protected const decimal Cost = 0.00036m;

    /// <summary>Of "Hi": 2 bytes and 80 tokens of framing at 2, and 1,024 out at 10.</summary>
    protected const decimal PromptBound = 0.000164m, Allowance = PromptBound + 0.01024m;

    /// <summary>Its policy never saves, so a call gets an arm whenever one fits.</summary>
    protected static CampaignSpec Spec { get; } =
        new("chat", 100, [("usd", 100)], [new Arm("a", 1, [("usd", 0.05m)]), new Arm("b", 1, [("usd", 0.05m)])])
        {
            Decide = DecideMode.PerRequest,
            Demand = new() { Max = 1000 },
            Policy = new("ucb1"),
        };

    /// <summary>For that campaign, which has no features, on a machine that may be slow.</summary>
    protected static SatchelChatOptions Plain { get; } = new() { LengthFeature = null, Deadline = TimeSpan.FromMinutes(1) };

    private protected Site Site { get; } = new();

    private protected Provider Provider { get; } = new();

    public async ValueTask InitializeAsync()
    {
        await Provider.StartAsync();
        await Site.Store.ApplyAsync(Spec);
    }

    public async ValueTask DisposeAsync()
    {
        await Provider.DisposeAsync();
        await Site.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    protected static async Task<ChatResponse> AskAsync(IChatClient chat, bool streams, CancellationToken stop = default) =>
        streams
            ? await chat.GetStreamingResponseAsync("Hi", null, stop).ToChatResponseAsync(CancellationToken.None)
            : await chat.GetResponseAsync("Hi", null, stop);

    protected ChatArm ArmOf(string name, TimeSpan? timeout = null) =>
        new(name, Provider.ClientOf(name, timeout), inputPrice: 2, outputPrice: 10) { CachedInputPrice = 1 };

    protected SatchelChatClient Router(SatchelChatOptions options = null, ICampaigns campaigns = null, string name = "chat") =>
        new(campaigns ?? Site.Store, name, [ArmOf("a"), ArmOf("b")], options ?? Plain);

    protected async Task<BudgetStatus> BudgetAsync(string resource = "usd") =>
        (await Site.Store.StatusAsync("chat")).Budgets.Single(each => each.Resource == resource);

    protected async Task AssertSettledAsync(decimal used)
    {
        var budget = await BudgetAsync();
        Assert.Equal((used, 0), (budget.Used, budget.Held));
    }

    protected async Task<string[]> DecisionIdsAsync() =>
    [
        .. from line in await Site.Store.ExportLinesAsync("chat", new() { Format = ExportFormat.Jsonl })
           let entry = JsonNode.Parse(line)
           where (string)entry["type"] == "decided"
           select (string)(entry["decision"] ?? entry)["id"],
    ];

    /// <summary>The reward of each decision that gave an arm, in order. Null while it is awaited.</summary>
    protected async Task<decimal?[]> RewardsAsync()
    {
        List<decimal?> rewards = [];
        foreach (string id in await DecisionIdsAsync())
        {
            if (await Site.Store.GetDecisionAsync("chat", id) is { Decision.Arm: not Arm.None } call)
            {
                rewards.Add(call.Outcome.Reward);
            }
        }

        return [.. rewards];
    }
}
