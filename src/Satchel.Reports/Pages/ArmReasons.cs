using static Satchel.Reports.Readable;

namespace Satchel.Reports;

/// <summary>
/// Why each arm gets its share, from the status alone. An arm's worth is its reward less its use at the shadow prices, and the
/// best mix has only arms of the highest worth.
/// </summary>
public sealed class ArmReasons
{
    /// <summary>Arms whose worth is within this part of the best reward count as level.</summary>
    private const double Level = 0.02;

    /// <summary>An estimate is said to rest on little if its interval is wider than this part of the leader's reward.</summary>
    private const double Vague = 0.3;

    /// <summary>A share by the estimates is set beside the latest plan's if they are this far apart.</summary>
    private const double Apart = 0.04;

    private readonly CampaignStatus _status;
    private readonly ArmStatus? _leader, _richest;
    private readonly ArmStatus[] _partners = [];

    public ArmReasons(CampaignStatus status)
    {
        _status = status;
        ArmStatus[] known =
            [.. status.Arms.Where(arm => arm is { Paused: false, Guessed: false } && (arm.Served > 0 || arm.Share > 0))];
        (_leader, _richest) = (known.MaxBy(arm => (Worth(arm), arm.Share)), known.MaxBy(arm => arm.Reward.Mean));
        _partners = [.. known.Where(arm => arm.Share > 0 && IsLevel(arm))];

        // With features, an arm that is poor on average may still be best for some requests.
        var guess = status.Arms.Where(arm => arm is { Paused: false, Guessed: true }).MaxBy(Worth);
        Unknown = guess is not null && (_leader is null || status.Features is not null || IsLevel(guess)) ? guess : null;
    }

    /// <summary>An arm whose first guess is good enough for the best mix, so that the shadow prices mean nothing yet.</summary>
    public ArmStatus? Unknown { get; }

    /// <summary>What to say in place of the shadow prices, if they rest on a first guess.</summary>
    public string? UnknownPrices =>
        Unknown is null ? null : $"what more budget would earn is not known yet, because {Unknown.Name} has no known reward";

    public string Of(ArmStatus arm) => arm switch
    {
        { Paused: true } => "You paused it.",
        _ when _status.Period > _status.Periods || (_leader is null && !arm.Guessed) => "",
        _ when _status is { Outcomes: 0, Expired: 0 } || arm.Served == 0 =>
            arm.Share > 0 ? "Being tried: it has had no outcome yet." : "It has not been tried yet.",
        _ when Lacking(arm) is { } resource && arm.Share == 0 => $"There is no {resource} left for it.",
        { Guessed: true } => "No reward is known for it, so its estimate is a first guess.",
        _ when _status.Features is { } features => ByFeatures(arm, features),
        _ when Unknown is not null => $"It is too early to compare: {Unknown.Name} has no known reward.",
        { Share: > 0 } => IsLevel(arm) ? InMix(arm) : Tried(arm),
        _ => IsLevel(arm) ? Spare(arm) : LeftOut(arm),
    };

    /// <summary>The groups go by the present estimates, and the arm's own share by the latest plan.</summary>
    private static string ByFeatures(ArmStatus arm, FeatureReport features)
    {
        var groups = features.Effects.Select(effect => effect.Groups).MaxBy(all => all.Sum(group => group.Requests)) ?? [];
        double covered = groups.Sum(group => group.Requests);
        double share = covered > 0
            ? groups.Sum(group => group.Requests * group.Shares.GetValueOrDefault(arm.Name)) / covered
            : arm.Share;
        string apart = Math.Abs(share - arm.Share) < Apart ? ""
            : $" By the present estimates it would get {Share(share)} of all requests; the latest plan, which explores and has "
                + $"its own prices, gave it {Share(arm.Share)}.";
        return Niche(arm, share, features) + apart;
    }

    private static string Niche(ArmStatus arm, double share, FeatureReport features)
    {
        var niche = FeatureWords.Leading(features)
            .SelectMany(effect => effect.Groups, (effect, group) => (effect.Name, group.Label, group.Requests, group.Shares))
            .Select(each => (each.Name, each.Label, each.Requests, Share: each.Shares.GetValueOrDefault(arm.Name)))
            .OrderByDescending(each => each.Requests * (each.Share - share))
            .FirstOrDefault();
        return niche.Share >= Math.Max(0.1, 1.2 * share)
            ? $"It is worth its cost most often where {niche.Name} is {niche.Label}: for {Share(niche.Share)} of those."
            : share >= 0.5 ? "After its cost, it is the best choice for most requests."
            : share >= 0.05 ? "It is close to the best after its cost, or still in doubt, so it gets a part of all requests."
            : arm.Share > 0 ? "After its cost, other arms earn more on nearly all requests. It gets some, in case that changes."
            : $"After its cost, other arms earn more on {(share > 0 ? "nearly " : "")}every recent request.";
    }

    private static string It(ArmStatus arm, ArmStatus leader) =>
        arm.Reward.High - arm.Reward.Low > Vague * Math.Abs(leader.Reward.Mean) ? "On little evidence, it" : "It";

    private static double Use(ArmStatus arm, BudgetStatus budget) => arm.Used.GetValueOrDefault(budget.Resource).Mean;

    private string InMix(ArmStatus arm)
    {
        var rival = _partners.Where(other => other != arm).MaxBy(other => other.Share);
        return (rival is null ? null : Dearer(arm, rival), rival is null ? null : Dearer(rival, arm)) switch
        {
            ({ } resource, _) => $"It earns more than {rival!.Name}, and gets as much as the {resource} allows.",
            (_, { } resource) => $"It uses less {resource} than {rival!.Name}, so the budget lasts.",
            _ when _status.Budgets.Where(budget => Cost(arm, budget) > 0).MaxBy(budget => Cost(arm, budget)) is { } budget =>
                $"It earns most for the {budget.Resource} that it uses.",
            _ when arm == _richest => $"{It(arm, arm)} earns most.",
            _ => "It earns about as much as the best, once budgets are counted.",
        };
    }

    /// <summary>A plan explores, so its mix may hold no arm that is level with the best.</summary>
    private string Spare(ArmStatus arm) => _partners.MaxBy(other => other.Share) is { } rival
        ? $"About as good as {rival.Name}, once budgets are counted; the latest plan left it out."
        : $"By the estimates it is {(arm == _leader ? "" : "close to ")}the best arm, but the latest plan left it out.";

    private string Tried(ArmStatus arm) => Worth(arm) + arm.Reward.High - arm.Reward.Mean >= Worth(_leader!)
        ? $"Being explored: it may yet prove better than {_leader!.Name}."
        : $"Being checked, in case it has changed. {LeftOut(arm)}";

    private string LeftOut(ArmStatus arm)
    {
        var leader = _partners.MaxBy(other => other.Share) ?? _leader!;
        string it = It(arm, leader);
        string earns = arm == _richest ? "earns most for each unit" : $"earns more than {leader.Name}";
        return arm.Reward.Mean > leader.Reward.Mean && Dearer(arm, leader) is { } resource
                ? $"{it} {earns}, but uses too much {resource}."
            : Dearer(leader, arm) is { } saved ? $"{it} saves {saved}, but earns too little for that to pay."
            : $"{it} earns less than {leader.Name}.";
    }

    /// <summary>The resource on which an arm costs most beyond another, if there is one.</summary>
    private string? Dearer(ArmStatus arm, ArmStatus other) => _status.Budgets
        .Where(budget => Cost(arm, budget) - Cost(other, budget) > Level * Math.Abs(_richest!.Reward.Mean))
        .MaxBy(budget => Cost(arm, budget) - Cost(other, budget))?.Resource;

    private string? Lacking(ArmStatus arm) =>
        _status.Budgets.FirstOrDefault(budget => Use(arm, budget) > (double)Math.Max(0, budget.Budget - budget.Used))
            ?.Resource;

    private static double Cost(ArmStatus arm, BudgetStatus budget) => budget.ShadowPrice * Use(arm, budget);

    private double Worth(ArmStatus arm) => arm.Reward.Mean - _status.Budgets.Sum(budget => Cost(arm, budget));

    private bool IsLevel(ArmStatus arm) => Worth(_leader!) - Worth(arm) <= Level * Math.Abs(_richest!.Reward.Mean);
}
