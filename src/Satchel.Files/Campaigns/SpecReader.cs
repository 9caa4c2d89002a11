using Satchel.Files.Documents;
using Satchel.Forecasting;
using Satchel.Policies;

namespace Satchel.Files.Campaigns;

/// <summary>Reads every key of a campaign file but <c>simulation</c>.</summary>
internal sealed class SpecReader(Value root, Sources sources)
{
    private readonly Section _keys = root.Section(Keys.Campaign);

    public (CampaignSpec Spec, bool ExactForecast) Read()
    {
        string? forecast = _keys["forecast"]?.Choice(ForecasterCatalog.Names.Append(ForecasterCatalog.Exact));
        var spec = ReadRequired();
        spec = spec with
        {
            PeriodLength = _keys["periodLength"] is { } length ? ReadLength(length) : null,
            Start = _keys["start"]?.Time(),
            Timezone = _keys["timezone"]?.Text().Trim() ?? spec.Timezone,
            Decide = _keys["decide"]?.Choice<DecideMode>() ?? spec.Decide,
            Policy = _keys["policy"] is { } policy ? ReadPolicy(policy) : spec.Policy,
            Forecast = forecast is null or ForecasterCatalog.Exact ? spec.Forecast : forecast,
            Feedback = _keys["feedback"] is { } feedback ? ReadFeedback(feedback.Section(Keys.Feedback)) : spec.Feedback,
            HalfLife = _keys["halfLife"]?.Units(),
            Seed = _keys["seed"]?.Whole(long.MinValue, long.MaxValue) ?? spec.Seed,
        };

        // Tables come last: they are slow to read, and are read in the campaign's periods.
        spec = spec with
        {
            Demand = _keys["demand"] is { } demand ? ReadDemand(demand.Section(Keys.Demand), spec) : spec.Demand,
            Prior = _keys["prior"] is { } prior ? PriorReader.Read(prior, spec, sources) : [],
        };
        return (spec.Checked(), forecast == ForecasterCatalog.Exact);
    }

    private static PeriodLength ReadLength(Value length) =>
        PeriodLength.Parse(Document.Quote(length.Text("a length such as 1h")), length.Field);

    private static PolicySpec ReadPolicy(Value policy)
    {
        if (!policy.IsMap)
        {
            return new PolicySpec(policy.Choice(PolicyCatalog.Names));
        }

        var keys = policy.Section(Keys.Policy);
        var given = Keys.Policy.Where(key => key != "name" && keys[key] is not null).Select(key => (key, keys[key]!.Real()));
        return new PolicySpec(keys.Required("name").Choice(PolicyCatalog.Names), given);
    }

    private static FeedbackSpec ReadFeedback(Section keys) => new()
    {
        Timeout = keys["timeout"] is { } timeout ? ReadLength(timeout).Duration : null,
        Missing = keys["missing"]?.Choice<MissingOutcome>(),
        Hold = keys["hold"]?.Choice<HoldRule>() ?? HoldRule.Max,
    };

    private CampaignSpec ReadRequired()
    {
        string name = _keys.Required("name").Text();
        int periods = (int)_keys.Required("periods").Whole(1, Limits.Periods);
        var amounts = AmountsReader.OfBudgets(_keys.Required("budgets"), sources);
        return new CampaignSpec(name, periods, amounts.Budgets, _keys.Required("arms").List(arm => ReadArm(arm, amounts)));
    }

    private Arm ReadArm(Value arm, AmountsReader amounts)
    {
        var keys = arm.Section(Keys.Arm);
        var (name, max) = (keys.Required("name"), keys.Required("max"));
        string text = Check.Name(name.Text(), name.Field);
        var (reward, use) = amounts.Read(max);
        if (reward is null)
        {
            sources.Warnings.Add((max.Field, $"The arm '{text}' has no reward in its max, so it can earn nothing."));
        }

        return name.Blame(() => new Arm(text, reward ?? 0, use)) with { Paused = keys["paused"]?.Truth() ?? false };
    }

    private DemandSpec ReadDemand(Section keys, CampaignSpec spec)
    {
        var demand = new DemandSpec
        {
            Max = keys["max"]?.Units(),
            Season = (int?)keys["season"]?.Whole(1, Limits.HistoryPeriods),
            Expected = keys["expected"]?.Units(),
        };
        var history = keys["history"] is { } value ? SeriesReader.Read(value, spec, sources) : null;
        return history is null ? demand : demand with { History = history.Values, HistoryStart = history.Start };
    }
}
