using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Documents;
using Satchel.Forecasting;
using Satchel.Policies;
using Satchel.Simulation;

namespace Satchel.Cli.Simulating;

/// <summary>The flags that say how a campaign file is simulated.</summary>
internal sealed class RunFlags
{
    private static readonly string[] Forecasts = [.. ForecasterCatalog.Names, ExactForecaster.Name];

    private readonly Option<string[]> _policies = Flags.Repeated(
        "--policy", "P", $"A policy, in place of the file's: {string.Join(", ", PolicyCatalog.Names)}. Repeat it to compare.");

    private readonly Option<string?> _forecast = Flags.Parsed<string?>(
        "--forecast",
        "F",
        $"A forecaster, in place of the file's: {string.Join(", ", Forecasts)}. The last is told the true demand.",
        typed => Names.Choose(typed, Forecasts, "--forecast"));

    private readonly Option<DecideMode?> _decide = Flags.Choice<DecideMode>("--decide", "What one decision covers.");

    private readonly Option<bool> _ignoreFeatures =
        new("--ignore-features") { Description = "Tell the campaign nothing of who is asking." };

    private readonly Option<int?> _runs = Flags.Whole("--runs", "The runs to average; 20 by default.", most: 1_000_000);
    private readonly Option<long?> _seed = Flags.Seed();

    private readonly Option<int?> _threads =
        Flags.Whole("--threads", "The runs at a time; by default one a core. It never changes the result.", most: 1024);

    /// <summary>Adds the flags to a command.</summary>
    public RunFlags(Command command)
    {
        foreach (var flag in new Option[] { _policies, _forecast, _decide, _ignoreFeatures, _runs, _seed, _threads })
        {
            command.Add(flag);
        }
    }

    /// <summary>The terms as the flags change them for every policy. The seed must be known before any demand is drawn.</summary>
    public CampaignSpec Amend(ParseResult arguments, CampaignSpec spec)
    {
        bool isBlind = arguments.GetValue(_ignoreFeatures) || BlindWay(arguments) is not null;
        return (isBlind ? spec.WithoutFeatures() : spec) with
        {
            Decide = arguments.GetValue(_decide) ?? spec.Decide,
            Seed = arguments.GetValue(_seed) ?? spec.Seed,
            Forecast = arguments.GetValue(_forecast) is { } forecast and not ExactForecaster.Name ? forecast : spec.Forecast,
        };
    }

    /// <summary>A scenario for each policy. All are checked now, so that none is refused after the others have run.</summary>
    /// <param name="arguments">The command line.</param>
    /// <param name="file">The campaign's file.</param>
    /// <param name="scenario">The scenario under the file's own policy.</param>
    /// <param name="fit">Changes the terms once their policy is set.</param>
    public Comparison Compare(
        ParseResult arguments, CampaignFile file, Scenario scenario, Func<CampaignSpec, CampaignSpec>? fit = null)
    {
        string? forecast = arguments.GetValue(_forecast);
        if (forecast is not null && scenario.Advice.Count > 0 && scenario.AdviceRanges.Count == 0)
        {
            file.Warn("simulation.advice", $"The advice takes the place of --forecast {forecast}.");
        }

        scenario = scenario with { ExactForecast = forecast is null ? file.ExactForecast : forecast == ExactForecaster.Name };
        var options = new SimulationOptions { Threads = arguments.GetValue(_threads) };
        var policies = Policies(arguments, file.Spec.Policy);

        // A flag may bring in a policy that cannot use features, as a yardstick. The file's own is refused, as it would be live.
        bool RunsBlind(PolicySpec policy) => policy != file.Spec.Policy && policy.Name != PolicyCatalog.Default;
        Scenario Fitted(PolicySpec policy) =>
            Under(policy, RunsBlind(policy) ? scenario.WithoutFeatures() : scenario, fit ?? (spec => spec));
        string[] blind = BlindWay(arguments) is { } way ? [way] : [.. policies.Where(RunsBlind).Select(policy => policy.Name)];
        return new Comparison(
            [.. policies.Select(policy => file.Locating(() => Fitted(policy)))],
            options with { Runs = arguments.GetValue(_runs) ?? options.Runs })
        {
            Blind = file.Spec.Features.Count > 0 ? blind : [],
        };
    }

    /// <summary>The flag, if it asks for a way to decide that never sees a single request.</summary>
    private string? BlindWay(ParseResult arguments) =>
        arguments.GetValue(_decide) is { } way and not DecideMode.PerRequest ? $"--decide {way.Word()}" : null;

    private static Scenario Under(PolicySpec policy, Scenario scenario, Func<CampaignSpec, CampaignSpec> fit) =>
        (scenario with { Campaign = PolicyCatalog.CheckNeeds(fit(scenario.Campaign with { Policy = policy })) }).Checked();

    /// <summary>The policy that the file names keeps the file's options.</summary>
    private PolicySpec[] Policies(ParseResult arguments, PolicySpec own)
    {
        var names = (arguments.GetValue(_policies) ?? []).Select(typed => Names.Choose(typed, PolicyCatalog.Names, "--policy"));
        return [.. names.DefaultIfEmpty(own.Name).Select(name => name == own.Name ? own : new PolicySpec(name))];
    }
}
