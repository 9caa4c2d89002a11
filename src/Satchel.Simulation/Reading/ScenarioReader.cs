using System.Globalization;
using Satchel.Documents;
using Satchel.Files.Campaigns;
using Satchel.Files.Tables;
using Satchel.Json;

namespace Satchel.Simulation;

/// <summary>Reads the <c>simulation</c> key: the hidden truth that a campaign is tried against.</summary>
internal sealed class ScenarioReader(Section keys, CampaignSpec spec, Sources sources)
{
    private static readonly string[] OtherTruths = ["outcomes", "rates", "means", "log"];

    private readonly ArmNames _arms = new(spec.Arms.Select(arm => arm.Name));

    public static Scenario Read(Value root, CampaignSpec spec, Sources sources)
    {
        var simulation = root.Section(SpecKeys.File)["simulation"] ?? throw SatchelException.Invalid(
            "simulation", $"The key 'simulation' is missing. It gives the true demand and outcomes; 'satchel init' shows how.");
        return new ScenarioReader(simulation.Section(Keys.Simulation), spec, sources).Read();
    }

    private Scenario Read()
    {
        var market = keys["requests"] is { } requests ? ReadRequests(requests) : ReadMarket();
        if (spec.Features.Count > 0 && !market.HasRequests)
        {
            string fix = keys["log"] is null ? "Give simulation.requests." : "'satchel backtest' replays a log with them.";
            sources.Warnings.Add(("simulation", $"The simulated requests have no features, so those can gain nothing. {fix}"));
        }

        var advice = keys["advice"]?.List(ReadAdvice) ?? [];
        return new Scenario(spec, ReadDemand(keys.Required("demand")), market)
        {
            Advice = [.. advice.Select(each => each.Total)],
            AdviceRanges = advice.Any(each => each.Range is not null) ? [.. advice.Select(each => each.Range)] : [],
            Noise = keys["noise"]?.Choice<Noise>() ?? Noise.PerUnit,
            Stopping = keys["stopping"]?.Choice<Stopping>() ?? Stopping.Cap,
            Delay = (int?)keys["delay"]?.Whole(0, Limits.Periods) ?? 0,
            Rated = keys["rated"]?.Real(),
        };
    }

    /// <summary>A total, or <c>{ total, low, high }</c>.</summary>
    private static Advice ReadAdvice(Value entry)
    {
        if (!entry.IsMap)
        {
            return new Advice(entry.Units());
        }

        var given = entry.Section(["total", "low", "high"]);
        var (total, low, high) = (given.Required("total").Units(), given["low"]?.Units(), given["high"]?.Units());
        return entry.Blame(() => Advice.Of(total, low, high));
    }

    private double[] ReadDemand(Value demand)
    {
        if (demand.IsMap && demand.Section([.. Keys.Process, .. SeriesJson.TableKeys, .. SeriesJson.ListKeys]).Has("ar1"))
        {
            var ar1 = demand.Section(Keys.Process).Required("ar1").Section(Keys.Ar1);
            var (alpha, beta, sigma) = (ar1.Required("alpha"), ar1.Required("beta"), ar1.Required("sigma"));
            return spec.HasEnd
                ? Ar1Demand.Sample(alpha.Real(), beta.Real(), sigma.Real(), spec.Periods, spec.Seed)
                : throw SatchelException.Invalid(demand.Field, $"{demand.Field} is drawn, so it needs an end. Give periods.");
        }

        var values = SeriesJson.Read(demand, spec, sources).Values;
        string name = demand.IsList || demand.IsMap ? demand.Field : $"{demand.Field} ({demand.Text()})";
        if (spec.HasEnd && values.Count < spec.Periods)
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

    private RequestMarket ReadRequests(Value requests) =>
        Array.Find(OtherTruths, key => keys[key] is not null) is { } other
            ? throw SatchelException.Invalid(
                $"simulation.{other}", $"simulation.requests gives the outcomes, so simulation.{other} has no use. Remove one.")
            : sources.ReadPlainTable(requests, (path, options, remarks) => RequestTable.Read(path, spec, options, remarks));

    private Market ReadMarket() => ReadKind() switch
    {
        OutcomeKind.Conversion => ReadRates(keys.Required("rates")),
        OutcomeKind.Bernoulli => ReadMeans(truth => new BernoulliMarket(truth) { MadeFor = spec }),
        OutcomeKind.TruncatedNormal => ReadMeans(truth => new TruncatedNormalMarket(truth) { MadeFor = spec }),
        OutcomeKind.Fixed => ReadMeans(truth => new FixedMarket(truth) { MadeFor = spec }),
        _ => ReadLog(keys.Required("log")),
    };

    private Market ReadRates(Value rates) => NamesTable(rates)
        ? ReadMoving(rates, MarketTable.Rates, truth => new ConversionMarket(truth) { MadeFor = spec })
        : Market.Conversion(spec, ByArm(rates, "0.2", rate => rate.Real()));

    private Market ReadMeans(Func<Truth, Market> marketOf)
    {
        var means = keys.Required("means");
        Func<Value, IReadOnlyDictionary<string, double>> readArm = new AmountsReader(spec.Budgets).ReadMeans;
        return NamesTable(means)
            ? ReadMoving(means, MarketTable.Means, marketOf)
            : marketOf(Truth.FromMeans(spec, ByArm(means, "{ reward: 3.8 }", readArm)));
    }

    private Market ReadMoving(
        Value table, Func<string, CampaignSpec, TableOptions, Remarks, List<(int, Truth)>> read, Func<Truth, Market> marketOf)
    {
        List<(int FirstPeriod, Truth Truth)> truths =
            sources.ReadPlainTable(table, (path, options, remarks) => read(path, spec, options, remarks));
        return Market.Moving(truths.Select(each => (each.FirstPeriod, marketOf(each.Truth))));
    }

    /// <summary>A file's name, or <c>{ file, … }</c> where no arm is called so.</summary>
    private bool NamesTable(Value truth) => truth.IsMap
        ? truth.Entries("").Any(entry => Names.Match(entry.Key, ["file"]) is not null)
            && Names.Match("file", [.. spec.Arms.Select(arm => arm.Name)]) is null
        : !truth.IsList && !double.TryParse(truth.Text(), CultureInfo.InvariantCulture, out _);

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
