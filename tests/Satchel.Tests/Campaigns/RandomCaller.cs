namespace Satchel.Tests.Campaigns;

/// <summary>
/// Sends a campaign a seeded jumble of commands: repeats, corrections, parts, losses, lost outcomes, amendments, forgetting,
/// features and jumps of the clock. With an odd seed, budgets refill.
/// </summary>
internal sealed class RandomCaller(int seed, bool staysWithinAllowances)
{
    private static readonly string[] Policies = [.. Satchel.Policies.PolicyCatalog.Names];

    private readonly Random _random = new(seed);
    private readonly List<Decision> _decisions = [];

    public DateTimeOffset Now { get; private set; } = Play.Noon;

    private bool Refills => seed % 2 == 1;

    public CampaignSpec NewSpec()
    {
        Amounts budgets = [.. Enumerable.Range(0, _random.Next(4)).Select(i => ($"r{i}", Pick(0m, 3, 40.5m, 1000, 1e15m)))];
        int periods = _random.Next(1, 60);
        Arm[] arms = [.. Enumerable.Range(0, _random.Next(1, 6)).Select(i => NewArm(i, budgets))];
        var spec = new CampaignSpec("random", periods, budgets, arms)
        {
            Decide = Pick(Enum.GetValues<DecideMode>()),
            Policy = new(Pick([.. Policies, "oa-ts", "oa-ts", "oa-ts"])),
            Forecast = Pick([.. Satchel.Forecasting.ForecasterCatalog.Names]),
            Demand = new() { Max = 50, History = Pick<double?[]>([], [0, 0], [10, null, 30, 20, 25]) },
            HalfLife = Pick<double?>(null, 0.001, 5),
            Feedback = new()
            {
                Timeout = Pick<TimeSpan?>(null, TimeSpan.FromMinutes(45)),
                Missing = Pick<MissingOutcome?>(null, MissingOutcome.Zero, MissingOutcome.Spent),
                Hold = staysWithinAllowances ? HoldRule.Max : Pick(Enum.GetValues<HoldRule>()),
                MissingReward = Pick<MissingReward?>(null, MissingReward.Zero),
                RewardTimeout = Pick<TimeSpan?>(null, TimeSpan.FromMinutes(50)),
            },
            Seed = seed,
        };
        if (_random.Next(4) == 0)
        {
            spec = WithFeature(WithFeature(spec with { Decide = DecideMode.PerRequest, Policy = new("oa-ts") }));
            spec = spec with { Prior = [.. arms.Select(arm => new ArmOutcome(arm.Name, 2, 1) { Features = ValuesFor(spec) })] };
        }

        if (Refills && budgets.Count > 0)
        {
            spec = WithWindows(spec) with { Serve = Pick(Enum.GetValues<ServeRule>()) };
            spec = spec with { Policy = IsPlain(spec) ? new(Pick("oa-ts", "oa-ts", "ucb1")) : spec.Policy };
            spec = spec with { Periods = spec.Windows.Any(each => each.Every is null) ? periods : CampaignSpec.NoEnd };
        }

        return _random.Next(2) == 0 ? spec.Hourly() : spec;
    }

    /// <summary>Sends one command, and returns the decision if it asked for one.</summary>
    public Decision Step(Campaign campaign)
    {
        Now = Now.AddMinutes(Pick(0, 0, 0, 1, 5, 40, -20));
        try
        {
            switch (_random.Next(21))
            {
                case < 9:
                    return Decide(campaign);
                case < 13 when _decisions.Count > 0:
                    RecordPart(campaign, _decisions[Math.Max(0, _decisions.Count - Pick(1, 1, 1, 2, 3, 10))]);
                    break;
                case < 17 when _decisions.Count > 0:
                    Record(campaign, _decisions[Math.Max(0, _decisions.Count - Pick(1, 1, 1, 2, 3, 10))]);
                    break;
                case 17:
                    campaign.Advise(Now, Pick<double?>(null, 0, 30, 5000));
                    break;
                case 18:
                    campaign.Amend(Now, Amended(campaign.Spec));
                    break;
                case 19 when _random.Next(3) == 0:
                    campaign.Forget(Now, Pick([.. campaign.Spec.Arms]).Name);
                    break;
                default:
                    campaign.Status(Now);
                    break;
            }
        }
        catch (SatchelException error) when (error.Refusal == Refusal.Conflict)
        {
        }
        catch (SatchelException error) when (Refills && error.Field is "policy" or "periods" or "total")
        {
            // A published policy cannot pace windows, and a campaign with no end takes no fixed budget and no advice.
        }

        return null;
    }

    private Decision Decide(Campaign campaign)
    {
        string id = campaign.Spec.Decide == DecideMode.PerRequest ? Pick(null, $"id-{_random.Next(80)}") : null;
        var decision = campaign.Decide(Now, new DecisionRequest
        {
            Id = id,
            Period = Pick<int?>(null, null, _random.Next(1, 30)),
            Exclude = Pick<string[]>([], [], ["a0"]),
            Features = ValuesFor(campaign.Spec),
            Max = campaign.Spec.Arms.Where(_ => campaign.Spec.Decide == DecideMode.PerRequest && _random.Next(4) == 0)
                .ToDictionary(arm => arm.Name, arm => Amounts.Create([.. arm.MaxUse.Select(max => (max.Resource, Pick(0m, 4)))])),
        });
        _decisions.Add(decision);
        return decision;
    }

    private void Record(Campaign campaign, Decision decision)
    {
        if (staysWithinAllowances && !campaign.GetDecision(Now, decision.Id).IsOpen)
        {
            return;
        }

        string[] arms = [.. decision.Shares?.Keys ?? [decision.Arm]];
        decimal Part() => Pick(0m, 0.5m, 1, staysWithinAllowances ? 1 : 3) / arms.Length;
        decimal PartOf(decimal most) => Math.Min(1e15m, Math.Floor(most * Part() * 1000) / 1000);
        Amounts Used() => [.. decision.Allowance.Select(most => (most.Resource, PartOf(most.Amount)))];
        var outcome = campaign.Spec.Decide switch
        {
            DecideMode.PerRequest => new Outcome { Reward = Pick(0, 1, 7), Used = Used() },
            DecideMode.PerPeriod =>
                new Outcome { Demand = Pick<double?>(null, 0, 0.5, 20), Reward = Pick(0, 1, 70), Used = Used() },
            _ => new Outcome { Demand = 60, Arms = [.. arms.Select(arm => new ArmOutcome(arm, Pick(0, 2), Pick(0, 9), Used()))] },
        };
        campaign.Record(Now, decision.Id, outcome with { Revision = Pick<long?>(null, null, null, 1, 2) });
    }

    /// <summary>A careful caller's totals stay within the allowance, and stop growing once the hold is gone.</summary>
    private void RecordPart(Campaign campaign, Decision decision)
    {
        bool mayUse = !staysWithinAllowances || campaign.GetDecision(Now, decision.Id).IsOpen;
        string arm = decision.Arm ?? decision.Shares.Keys.First();
        decimal least = campaign.Spec.Arms.FirstOrDefault(each => each.Name == arm)?.MinReward ?? 0;
        Amounts used = mayUse && _random.Next(3) > 0
            ? [.. decision.Allowance.Select(most => (most.Resource, Math.Floor(most.Amount * Pick(0, 0.3m, 1) * 1000) / 1000))]
            : null;
        decimal? reward = used is null ? Pick(0, 1, least) : Pick<decimal?>(null, null, 1);
        var part = new PartRequest(decision.Id) { More = _random.Next(3) == 0, Revision = Pick<long?>(null, null, null, 1) };
        campaign.RecordPart(Now, campaign.Spec.Decide switch
        {
            DecideMode.PerRequest => part with { Reward = reward, Used = used, Failed = reward is null && part.Revision is 1 },
            DecideMode.PerPeriod => part with { Reward = reward, Used = used, Demand = Pick<double?>(null, 20) },
            _ => part with { Arms = [new(arm) { Reward = reward, Used = used, Served = Pick<double?>(null, 2) }] },
        });
    }

    private CampaignSpec Amended(CampaignSpec spec) => _random.Next(7) switch
    {
        < 3 when Refills && !staysWithinAllowances && _random.Next(2) == 0 => WithWindows(spec),
        6 when spec.Policy.Name is "oa-ts" or "oa-ucb" or "ucb1" && _random.Next(2) == 0 =>
            spec with { Arms = [.. spec.Arms.Select(arm => arm with { MinReward = Pick(0, -3, -1000) })] },
        0 => spec with { Arms = [.. spec.Arms, NewArm(spec.Arms.Count, spec.Budgets)] },
        1 => spec with { Arms = [.. spec.Arms.Select((_, i) => NewArm(i, spec.Budgets))] },
        2 => spec with { Budgets = [.. spec.Budgets, ($"r{spec.Budgets.Count}", 25)] },
        3 => spec with { Policy = IsPlain(spec) ? new(Pick(Policies)) : spec.Policy, Periods = spec.Periods + 3 },
        4 when !staysWithinAllowances =>
            spec with { Budgets = [.. spec.Budgets.Select(budget => (budget.Resource, budget.Amount / 2))] },
        5 when spec is { Decide: DecideMode.PerRequest, Policy.Name: "oa-ts" } => WithFeature(spec),
        _ => spec with
        {
            HalfLife = Pick<double?>(null, 2),
            Feedback = spec.Feedback with { Timeout = TimeSpan.FromMinutes(Pick(1, 90)) },
        },
    };

    private static bool IsPlain(CampaignSpec spec) => spec.Features.Count == 0 && spec.Arms.All(arm => arm.MinReward == 0);

    private CampaignSpec WithWindows(CampaignSpec spec) => spec with
    {
        Windows =
        [
            .. from budget in spec.Budgets
               from every in Pick<string[]>(["1"], ["3"], ["7", "3"], ["7", "1"], ["3", null])
               select new BudgetWindow(budget.Resource, Pick(0m, 3, 3, 40.5m, 1e15m), every)
               {
                   Carry = every is not null && _random.Next(2) == 0,
               },
        ],
    };

    private CampaignSpec WithFeature(CampaignSpec spec) =>
        spec with { Features = [.. spec.Features, new($"f{spec.Features.Count}", Pick(Enum.GetValues<FeatureKind>()))] };

    private FeatureValues ValuesFor(CampaignSpec spec) => [.. spec.Features.Select(each => (each.Name, ValueOf(each.Kind)))];

    private FeatureValue ValueOf(FeatureKind kind) => kind == FeatureKind.Category
        ? Pick(null, "a", "a", "b", $"new-{_random.Next()}")
        : Pick<double?>(null, 0, -3, 1e-300, 1e30, _random.NextDouble(), _random.Next(1000));

    private Arm NewArm(int index, Amounts budgets) =>
        new($"a{index}", Pick(0, 1, 10), [.. budgets.Select(budget => (budget.Resource, Pick(0m, 0.000002m, 1, 2.5m)))])
        {
            Paused = _random.Next(8) == 0,
        };

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
