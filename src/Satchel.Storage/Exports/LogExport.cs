using Satchel.Storage.Log;

namespace Satchel.Storage.Exports;

/// <summary>
/// Turns a campaign's events into a log, in two passes. The first finds the decisions whose outcome was later replaced, so that
/// the second can write each decision once, as it finally stands. Memory grows with those and with the open decisions alone.
/// </summary>
internal sealed class LogExport(string campaign, TextWriter output)
{
    private readonly CsvWriter _csv = new(output);

    /// <summary>By a decision's own event, the last event that replaced what stood for it.</summary>
    private readonly Dictionary<long, long> _replacedAt = [];

    private readonly Dictionary<string, Decision> _open = [];

    /// <summary>Periods settle in any order, but are written in their own, each as soon as those before it are.</summary>
    private readonly SortedDictionary<int, (Decision Decision, Outcome? Outcome)> _settled = [];

    private int _nextPeriod = 1;
    private string[] _resources = [];
    private string[] _features = [];
    private bool _perRequest;
    private DateTimeOffset _latestLapse;

    /// <summary>The first pass.</summary>
    public void Survey(StoredEvent stored)
    {
        // Few events matter here, and looking for their fields' names is far quicker than parsing them all.
        var json = stored.Json.Span;
        bool mayMatter = json.IndexOf("\"earlier\""u8) >= 0 || json.IndexOf("\"campaign\""u8) >= 0
            || json.IndexOf("\"lapsed\""u8) >= 0;
        var happened = mayMatter ? stored.Parse() : null;
        if (((happened as Created)?.Spec ?? (happened as Amended)?.Spec) is { } spec)
        {
            _resources = [.. spec.Budgets.Select(budget => budget.Resource)];
            _features = [.. spec.Features.Select(feature => feature.Name)];
            _perRequest = spec.Decide == DecideMode.PerRequest;
        }
        else if (happened?.Earlier is { IsOpen: false } earlier)
        {
            _replacedAt[earlier.Decision.Sequence] = happened.Sequence;
        }
        else if (happened is Lapsed lapse)
        {
            _latestLapse = lapse.Until ?? lapse.Time;
        }
    }

    /// <summary>The second pass, over the same events.</summary>
    public void Write(CampaignEvent happened)
    {
        switch (happened)
        {
            case Created:
                _csv.Row(["period", "arm", "served", "probability", "reward", .. _resources, .. _features]);
                break;
            case Decided { Decision: { Reason: null } decision }:
                _open[decision.Id] = decision;
                break;
            case Decided decided when _perRequest:
                Settle(happened, decided.Decision, new Outcome());
                break;
            case Recorded { Part.AwaitsUse: true, Earlier: not { Expired: true } }:
                break;
            case Recorded recorded:
                var made = recorded.Earlier is { IsOpen: false } closed ? closed.Decision : Close(happened);
                bool awaitsUse = recorded.Part is { AwaitsUse: true };
                Settle(happened, made, awaitsUse ? AtExpiry(made, recorded.Outcome) : recorded.Outcome);
                break;
            case Expired:
                var expired = Close(happened);
                Settle(happened, expired, AtExpiry(expired, happened.Earlier?.Outcome));
                break;
        }
    }

    /// <summary>Writes the periods that were waiting for an earlier one that never settled.</summary>
    public void Finish()
    {
        foreach (var (decision, outcome) in _settled.Values)
        {
            WriteRows(decision, outcome);
        }
    }

    /// <summary>The fractions of a split may sum to a hair under the demand, which is not demand that went unserved.</summary>
    private static double Unserved(double demand, double served) => demand - served > demand * 1e-12 ? demand - served : 0;

    /// <summary>Unless the rest was taken as free, an expired decision's use is unknown.</summary>
    private Outcome? AtExpiry(Decision decision, Outcome? parts) =>
        _perRequest && decision.Missing == MissingOutcome.Zero ? parts ?? new Outcome { Reward = 0 } : null;

    private Decision Close(CampaignEvent happened) =>
        _open.Remove(happened.DecisionId!, out var decision)
            ? decision
            : throw LogErrors.Damaged(campaign, $"event {happened.Sequence} closes a decision that is not open");

    /// <summary>An outcome of null is unknown, and has no row.</summary>
    private void Settle(CampaignEvent happened, Decision decision, Outcome? outcome)
    {
        bool replaced = _replacedAt.GetValueOrDefault(decision.Sequence) > happened.Sequence;
        if (replaced || decision.Reason is NoneReason.NotStarted or NoneReason.Finished)
        {
            return;
        }

        if (_perRequest)
        {
            WriteRows(decision, outcome);
            return;
        }

        _settled[decision.Period] = (decision, outcome);
        while (_settled.TryGetValue(_nextPeriod, out var next))
        {
            WriteRows(next.Decision, next.Outcome);
            _settled.Remove(_nextPeriod++);
        }
    }

    private void WriteRows(Decision decision, Outcome? outcome)
    {
        if (outcome is null)
        {
            return;
        }

        var parts = new OutcomeParts(decision, outcome, _perRequest);
        var none = new OutcomePart(Arm.None, 0, 0, []);
        double served = 0;
        bool wroteAny = false;
        foreach (var part in parts.All())
        {
            if (part.Arm == Arm.None)
            {
                none = part;
                continue;
            }

            WriteRow(decision, part);
            (served, wroteAny) = (served + part.Served, true);
        }

        double unserved = parts.Demand is { } demand ? Unserved(demand, served) : none.Served;
        bool keepsQuietPeriod = !wroteAny && parts.Demand is not null;
        if (unserved > 0 || keepsQuietPeriod || none.Reward > 0 || none.Used.Any(use => use.Amount > 0))
        {
            WriteRow(decision, none with { Served = unserved });
        }
    }

    private void WriteRow(Decision decision, OutcomePart part)
    {
        double? probability = decision.Uses(part.Arm) ? decision.Shares?[part.Arm] ?? decision.Probability : null;
        _csv.Number(decision.Period).Text(part.Arm).Number(part.Served).Number(probability);
        bool lapsed = decision.MissingReward == MissingReward.Zero && decision.RewardDue <= _latestLapse;
        _ = part.IsRated || lapsed ? _csv.Amount(part.Reward) : _csv.Text(null);
        foreach (string resource in _resources)
        {
            _csv.Amount(part.Used[resource]);
        }

        foreach (string feature in _features)
        {
            var value = decision.Features[feature];
            _ = value.Number is { } number ? _csv.Number(number) : _csv.Text(value.Category);
        }

        _csv.EndRow();
    }
}
