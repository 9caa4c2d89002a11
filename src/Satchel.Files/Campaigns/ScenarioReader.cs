using Satchel.Files.Documents;
using Satchel.Simulation;

namespace Satchel.Files.Campaigns;

/// <summary>Reads the <c>simulation</c> key: the hidden truth that a campaign is tried against.</summary>
internal sealed class ScenarioReader(Section keys, CampaignSpec spec, Sources sources)
{
    private readonly ArmNames _arms = new(spec.Arms.Select(arm => arm.Name));

    public static Scenario Read(Value root, CampaignSpec spec, Sources sources)
    {
        var simulation = root.Section(Keys.Campaign)["simulation"] ?? throw SatchelException.Invalid(
            "simulation", $"The key 'simulation' is missing. It gives the true demand and outcomes; 'satchel init' shows how.");
        return new ScenarioReader(simulation.Section(Keys.Simulation), spec, sources).Read();
    }

    private Scenario Read()
    {
        var market = ReadMarket();
        return new Scenario(spec, ReadDemand(keys.Required("demand")), market)
        {
            Advice = keys["advice"]?.List(total => total.Units()) ?? [],
            Noise = keys["noise"]?.Choice<Noise>() ?? Noise.PerUnit,
            Stopping = keys["stopping"]?.Choice<Stopping>() ?? Stopping.Cap,
            Delay = (int?)keys["delay"]?.Whole(0, Limits.Periods) ?? 0,
        };
    }

    private double[] ReadDemand(Value demand)
    {
        if (demand.IsMap && demand.Section([.. Keys.Process, .. Keys.Table, .. Keys.TimedList]).Has("ar1"))
        {
            var ar1 = demand.Section(Keys.Process).Required("ar1").Section(Keys.Ar1);
            var (alpha, beta, sigma) = (ar1.Required("alpha"), ar1.Required("beta"), ar1.Required("sigma"));
            return Ar1Demand.Sample(alpha.Real(), beta.Real(), sigma.Real(), spec.Periods, spec.Seed);
        }

        var values = SeriesReader.Read(demand, spec, sources).Values;
        string name = demand.IsList || demand.IsMap ? demand.Field : $"{demand.Field} ({demand.Text()})";
        if (values.Count < spec.Periods)
        {
            throw SatchelException.Invalid(
                demand.Field,
                $"{name} has {values.Count} periods, but the campaign has {spec.Periods}. Add rows, or lower periods.");
        }

        if (values.Count > spec.Periods)
        {
            sources.Notes.Add($"{name} has {values.Count} periods, of which the first {spec.Periods} are used.");
        }

        return [.. values.Take(spec.Periods).Select((value, index) => value ?? throw Gap(index))];

        SatchelException Gap(int index) => SatchelException.Invalid(
            $"{demand.Field}[{index}]",
            $"{name} has no value for period {index + 1}, but a simulation needs each. Write 0 for no demand.");
    }

    private Market ReadMarket() => ReadKind() switch
    {
        OutcomeKind.Conversion => Market.Conversion(spec, ByArm(keys.Required("rates"), "0.2", rate => rate.Real())),
        OutcomeKind.Bernoulli => Market.Bernoulli(spec, ReadMeans()),
        OutcomeKind.TruncatedNormal => Market.TruncatedNormal(spec, ReadMeans()),
        OutcomeKind.Fixed => Market.Fixed(spec, ReadMeans()),
        _ => ReadLog(keys.Required("log")),
    };

    private LogMarket ReadLog(Value log)
    {
        var market = new LogMarket(spec, sources.ReadLog(log, spec));
        return spec.Arms.Where((arm, index) => !arm.Paused && market.Arms[index].Units == 0).FirstOrDefault() is { } absent
            ? throw SatchelException.Invalid(
                log.Field, $"{log.Field} has no rows for the arm '{absent.Name}'. Pause it, or remove it.")
            : market;
    }

    /// <summary>Rates and a log each serve only one kind, so the kind may go unsaid.</summary>
    private OutcomeKind ReadKind() =>
        keys["outcomes"] is not null || keys["means"] is not null ? keys.Required("outcomes").Choice<OutcomeKind>()
        : keys["log"] is not null && keys["rates"] is null ? OutcomeKind.Log
        : OutcomeKind.Conversion;

    private Dictionary<string, IReadOnlyDictionary<string, double>> ReadMeans()
    {
        var amounts = new AmountsReader(spec.Budgets);
        return ByArm<IReadOnlyDictionary<string, double>>(keys.Required("means"), "{ reward: 3.8 }", amounts.ReadMeans);
    }

    private Dictionary<string, T> ByArm<T>(Value map, string example, Func<Value, T> read)
    {
        var byArm = new Dictionary<string, T>();
        foreach (var (typed, value) in map.Entries($"{{ {spec.Arms[0].Name}: {example} }}"))
        {
            if (!byArm.TryAdd(_arms.Find(typed, value.Field), read(value)))
            {
                throw SatchelException.Invalid(value.Field, $"The arm '{typed}' is a duplicate in another letter case.");
            }
        }

        return byArm;
    }
}
