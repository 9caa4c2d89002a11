namespace Satchel.Server.Tests.Dashboard;

/// <summary>Campaigns of every awkward shape, each with a past.</summary>
internal static class Gallery
{
    public const string Markup = "<img src=x onerror=alert(1)> \"a' &amp; ?#% é";

    public static readonly string[] Names =
        [Markup, "fresh", "free", "one-period", "huge", "troubled", "finished", "routing", "endless"];

    private static readonly Arm[] Prices = [new("low", 10, [("stock", 1)]), new("high", 20, [("stock", 1)])];

    public static async Task<Service> StartAsync()
    {
        var service = await Service.StartAsync();
        var shop = new CampaignSpec("shop", 200, [("stock", 1500)], Prices);
        var daily = shop with { Start = new(2026, 11, 20), PeriodLength = PeriodLength.Parse("1d"), Timezone = "Europe/Berlin" };
        var requests = shop with { Periods = 1, Decide = DecideMode.PerRequest, Demand = new() { Expected = 9000 } };
        string wide = new('W', 128);
        Amounts many = [.. Enumerable.Range(0, 32).Select(resource => ($"resource-{resource}", 900m + (100 * resource)))];
        var thousand = Enumerable.Range(0, 1000).Select(arm =>
            new Arm($"arm-{arm}", 1 + (arm % 20), [.. many.Skip(arm % 29).Take(4).Select(each => (each.Resource, 1m))]));
        Arm[] odd = [new(Markup, 5, [(Markup, 1)]), new(wide, 1e9m, [(wide, 1e-9m)])];
        var units = new Dictionary<string, string> { ["reward"] = "<img src=x>", [Markup] = "\"'&" };

        await PlayAsync(service, new(Markup, 50, [(Markup, 500), (wide, 1e15m)], odd) { Baseline = Markup, Units = units }, 9);
        await PlayAsync(service, daily with { Name = "fresh", Start = new DateTime(2027, 3, 1) }, 0);
        await PlayAsync(service, new("free", 10_000_000, [], [new("red", 1), new("green", 1)]), 30);
        await PlayAsync(service, requests with { Name = "one-period" }, 3000);
        await PlayAsync(service, new("huge", 100, many, [.. thousand]) { Decide = DecideMode.Split }, 12);
        await PlayAsync(service, daily with { Name = "troubled" }, 42, troubled: true);
        await PlayAsync(service, shop with { Name = "finished", Periods = 20 }, 20);
        await RouteAsync(service);
        await RunOnAsync(service);
        service.Clock.Now += TimeSpan.FromDays(4);
        return service;
    }

    /// <summary>A thousand hours of a campaign with no end, a monthly budget and a daily cap.</summary>
    public static Task RunOnAsync(Service service) => PlayAsync(
        service,
        new("endless", [new("stock", 6000, "1mo"), new("stock", 300, "1d")], Prices)
        {
            Decide = DecideMode.Split,
            Start = service.Clock.Now.UtcDateTime.AddHours(-1000),
            PeriodLength = PeriodLength.Parse("1h"),
            Forecast = "mean",
            Baseline = "low",
            Units = new Dictionary<string, string> { ["reward"] = "€", ["stock"] = "coats" },
        },
        1000);

    /// <summary>Only SQL needs the large model, and the budget covers little else. The other features say nothing.</summary>
    public static async Task RouteAsync(Service service)
    {
        Arm[] models = [new("small", 1, [("usd", 0.001m)]), new("large", 1, [("usd", 0.01m)])];
        await service.Server.Store.ApplyAsync(new("routing", 1, [("usd", 16)], models)
        {
            Decide = DecideMode.PerRequest,
            Demand = new() { Expected = 4000 },
            Baseline = "small",
            Features = [new("task", FeatureKind.Category), new("length", FeatureKind.Number), new("<img>", FeatureKind.Category)],
        });
        await service.Server.Store.RunAsync("routing", (campaign, now) =>
        {
            var random = new Random(1);
            string[] tasks = ["sql", Markup, new('W', 256)];
            for (int request = 0; request < 3000; request++)
            {
                FeatureValues features = [("task", tasks[request % 3]), ("length", random.Next(20, 4000))];
                var decision = campaign.Decide(now, new DecisionRequest { Id = $"r{request}", Features = features });
                if (Array.Find(models, model => model.Name == decision.Arm) is { } model)
                {
                    double quality = model.Name == "large" ? 0.9 : request % 3 == 0 ? 0.2 : 0.85;
                    var outcome = new Outcome { Reward = random.NextDouble() < quality ? 1 : 0, Used = model.MaxUse };
                    campaign.Record(now, decision.Id, outcome);
                }
            }

            return 0;
        });
    }

    private static async Task PlayAsync(Service service, CampaignSpec spec, int decisions, bool troubled = false)
    {
        await service.Server.Store.ApplyAsync(spec);
        await service.Server.Store.RunAsync(spec.Name, (campaign, now) =>
        {
            var random = new Random(1);
            for (int step = 1; step <= decisions; step++)
            {
                var decision = campaign.Decide(now, spec.Decide == DecideMode.PerRequest ? 1 : step);
                var outcome = OutcomeOf(spec, decision, spec.Decide == DecideMode.PerRequest ? 1 : 80 + (step % 7 * 10), random);
                if (!troubled || step % 20 != 0)
                {
                    bool mistyped = troubled && step == 33;
                    campaign.Record(now, decision.Id, mistyped ? outcome with { Used = [("stock", 1400)] } : outcome);
                }
            }

            return decisions;
        });
    }

    private static Outcome OutcomeOf(CampaignSpec spec, Decision decision, double demand, Random random)
    {
        ArmOutcome Serve(Arm arm, double units)
        {
            decimal sold = (decimal)Math.Floor((units * 1.5 / ((double)arm.MaxReward + 5)) + random.NextDouble());
            sold = Math.Min(sold, (decimal)Math.Floor(units));
            return new(arm.Name, units, sold * arm.MaxReward, [.. arm.MaxUse.Select(use => (use.Resource, sold * use.Amount))]);
        }

        var chosen = spec.Arms.Where(arm => decision.Uses(arm.Name));
        ArmOutcome[] parts = [.. chosen.Select(arm => Serve(arm, demand * (decision.Shares?[arm.Name] ?? 1)))];
        return decision.Shares is null && parts is [var sole]
            ? new Outcome { Demand = demand, Reward = sole.Reward, Used = sole.Used }
            : new Outcome { Demand = demand, Arms = parts.Length > 0 ? parts : null };
    }
}
