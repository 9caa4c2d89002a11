using System.Globalization;
using Prometheus;

namespace Satchel.Server.Telemetry;

/// <summary>
/// The Prometheus metrics. A label is a route's template, a fixed word, or a name from a campaign's terms, so no
/// caller can add series by what it sends.
/// </summary>
internal sealed class ServerMetrics
{
    private static readonly (string Name, string Help, Func<CampaignStatus, double> Value)[] OfCampaigns =
    [
        ("period", "The current period.", status => status.Period),
        ("periods", "The horizon.", status => status.HasEnd ? status.Periods : double.PositiveInfinity),
        ("reward", "What has been earned.", status => (double)status.Reward),
        ("demand_seen", "The demand so far.", status => status.DemandSeen),
        ("demand_predicted", "The predicted demand of the whole campaign.", status => status.TotalDemand.Mean),
        ("open_decisions", "Decisions that wait for an outcome.", status => status.Open),
        ("expired_decisions", "Decisions that expired and have no outcome.", status => status.Expired),
        ("unrated_outcomes", "Outcomes whose reward has not come.", status => status.Unrated),
        ("flagged_outcomes", "Outcomes that stand with a flag.", status => status.Flagged),
    ];

    private static readonly (string Name, string Help, Func<BudgetStatus, double> Value)[] OfBudgets =
    [
        ("budget", "How much there is of a resource.", budget => (double)budget.Budget),
        ("budget_used", "What outcomes have used.", budget => (double)budget.Used),
        ("budget_held", "What open decisions hold.", budget => (double)budget.Held),
        ("budget_on_pace", "The use so far at an even pace.", budget => budget.OnPace),
        ("budget_expected_left", "What is expected to be left at the end.", budget => budget.ExpectedLeft),
        ("budget_shadow_price", "What one more unit would earn.", budget => budget.ShadowPrice),
    ];

    private static readonly (string Name, string Help, Func<WindowStatus, double> Value)[] OfWindows =
    [
        ("window_budget", "What the current window of a budget that refills may use.", window => (double)window.Budget),
        ("window_used", "What the window's outcomes have used.", window => (double)window.Used),
        ("window_held", "What the window's open decisions hold.", window => (double)window.Held),
        ("window_on_pace", "The window's use so far at an even pace.", window => window.OnPace),
    ];

    private readonly CollectorRegistry _registry = Metrics.NewCustomRegistry();
    private readonly Histogram _requests;
    private readonly Counter _decisions, _outcomes;

    public ServerMetrics()
    {
        var metrics = Metrics.WithCustomRegistry(_registry);
        metrics.ExemplarBehavior = ExemplarBehavior.NoExemplars();
        _decisions =
            metrics.CreateCounter("satchel_decisions_total", "Decisions answered, repeats included.", "campaign", "answer");
        _outcomes = metrics.CreateCounter("satchel_outcomes_total", "Outcomes accepted.", "campaign", "applied");
        _requests = metrics.CreateHistogram(
            "satchel_http_request_duration_seconds",
            "The time to answer a request.",
            ["route", "status"],
            new HistogramConfiguration { Buckets = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5] });
        DotNetStats.Register(_registry);
    }

    public void Answered(string route, int status, TimeSpan took) =>
        _requests.WithLabels([route, status.ToString(CultureInfo.InvariantCulture)]).Observe(took.TotalSeconds);

    public void Decided(string campaign, Decision decision) =>
        _decisions.WithLabels([campaign, decision.Reason?.Word() ?? "arm"]).Inc();

    public void Recorded(string campaign, Receipt receipt) =>
        _outcomes.WithLabels([campaign, receipt.Applied ? "true" : "false"]).Inc();

    /// <summary>Drops the counts of campaigns that have been deleted, through any server.</summary>
    public void KeepOnly(IEnumerable<CampaignStatus> campaigns)
    {
        var names = campaigns.Select(status => status.Name).ToHashSet();
        foreach (var counter in (Counter[])[_decisions, _outcomes])
        {
            counter.GetAllLabelValues().Where(labels => !names.Contains(labels[0])).ToList().ForEach(counter.RemoveLabelled);
        }
    }

    /// <summary>Writes this server's counts, and then the campaigns as they stand.</summary>
    public async Task WriteAsync(
        Stream output, IReadOnlyList<CampaignStatus> campaigns, bool storeIsUp, CancellationToken cancellation)
    {
        var current = Metrics.NewCustomRegistry();
        var metrics = Metrics.WithCustomRegistry(current);
        metrics.CreateGauge("satchel_store_up", "Whether the store can be written, and every campaign read.")
            .Set(storeIsUp ? 1 : 0);
        foreach (var status in campaigns)
        {
            SetFindings(metrics, status);
            if (Unreadable.CauseOf(status) is null)
            {
                SetGauges(metrics, status);
            }
        }

        await _registry.CollectAndExportAsTextAsync(output, cancellation);
        await current.CollectAndExportAsTextAsync(output, cancellation);
    }

    private static void SetGauges(MetricFactory metrics, CampaignStatus status)
    {
        foreach (var (name, help, value) in OfCampaigns)
        {
            metrics.CreateGauge($"satchel_{name}", help, "campaign").WithLabels(status.Name).Set(value(status));
        }

        foreach (var budget in status.Budgets)
        {
            foreach (var (name, help, value) in OfBudgets)
            {
                var gauge = metrics.CreateGauge($"satchel_{name}", help, "campaign", "resource");
                gauge.WithLabels(status.Name, budget.Resource).Set(value(budget));
            }

            foreach (var (window, (name, help, value)) in budget.Windows.SelectMany(_ => OfWindows, ValueTuple.Create))
            {
                var gauge = metrics.CreateGauge($"satchel_{name}", help, "campaign", "resource", "every");
                gauge.WithLabels(status.Name, budget.Resource, window.Every ?? "never").Set(value(window));
            }
        }
    }

    private static void SetFindings(MetricFactory metrics, CampaignStatus status)
    {
        // Every code has a series, so that an alert sees a warning end.
        var warnings = metrics.CreateGauge("satchel_warning", "Whether the status has this warning.", "campaign", "code");
        foreach (string code in Words.Of<WarningKind>())
        {
            warnings.WithLabels(status.Name, code).Set(status.Warnings.Any(warning => warning.Code == code) ? 1 : 0);
        }

        var changes = metrics.CreateGauge("satchel_arm_changed_at", "The period of an arm's latest change.", "campaign", "arm");
        foreach (var arm in status.Arms.Where(arm => arm.ChangedAt is not null))
        {
            changes.WithLabels(status.Name, arm.Name).Set(arm.ChangedAt!.Value);
        }

        if (status.Features?.Gain is { } gain)
        {
            metrics.CreateGauge("satchel_feature_gain", "The estimated gain over ignoring features.", "campaign")
                .WithLabels(status.Name).Set(gain);
        }
    }
}
