namespace Satchel.Tests.Campaigns;

/// <summary>What holds for any sequence of commands. A failure names its seed.</summary>
public class CampaignProperties
{
    private const int Steps = 150;

    private static readonly IEnumerable<int> Seeds = Enumerable.Range(0, 150);

    [Fact]
    public void No_decision_holds_more_than_is_free() => Assert.All(Seeds, seed =>
    {
        var caller = new RandomCaller(seed, staysWithinAllowances: false);
        var books = new Books();
        var campaign = new Campaign(caller.NewSpec(), caller.Now, new() { OnEvent = books.Post });
        books.PeriodAt = ((CampaignState)campaign.State).PeriodAt;
        for (int step = 0; step < Steps; step++)
        {
            caller.Step(campaign);
        }

        var status = campaign.Status(caller.Now);
        Assert.All(status.Budgets, budget => Assert.Equal(
            books.Of(budget.Resource, status.Period),
            budget.Windows.Select(each => (each.Budget, each.Used, each.Held))
                .DefaultIfEmpty((budget.Budget, budget.Used, budget.Held))));
    });

    [Fact]
    public void Callers_that_stay_within_their_allowances_never_pass_a_budget() => Assert.All(Seeds, seed =>
    {
        var caller = new RandomCaller(seed, staysWithinAllowances: true);
        var books = new Books();
        var campaign = new Campaign(caller.NewSpec(), caller.Now, new() { OnEvent = books.Post });
        books.PeriodAt = ((CampaignState)campaign.State).PeriodAt;
        for (int step = 0; step < Steps; step++)
        {
            var decision = caller.Step(campaign);

            Assert.InRange(decision?.Shares?.Values.Sum() ?? 1, 1 - 1e-9, 1 + 1e-9);
            Assert.InRange(decision?.Probability ?? 1, double.Epsilon, 1);
            Assert.False(campaign.Spec.Serve == ServeRule.All && decision?.Reason == NoneReason.Saving);
        }

        Assert.All(campaign.Status(caller.Now).Budgets, budget => Assert.InRange(budget.Used + budget.Held, 0, budget.Budget));
        Assert.Equal(0, books.LeastLeft);
    });

    [Theory]
    [InlineData("replay")]
    [InlineData("snapshot")]
    public void A_campaign_restarted_at_any_point_goes_on_as_if_it_never_stopped(string from) => Assert.All(Seeds, seed =>
    {
        (List<string> Log, byte[] State) Played(int restartEvery)
        {
            var (caller, log) = (new RandomCaller(seed, staysWithinAllowances: false), new List<string>());
            var options = new CampaignOptions { OnEvent = happened => log.Add(happened.ToJson()) };
            var campaign = new Campaign(caller.NewSpec(), caller.Now, options);
            for (int step = 1; step <= Steps; step++)
            {
                caller.Step(campaign);
                if (step % restartEvery == 0)
                {
                    var sameArchive = options with { Archive = campaign.State.Archive };
                    campaign = from == "replay"
                        ? Campaign.Replay(log.Select(CampaignEvent.Parse), options)
                        : CampaignSnapshot.Restore(CampaignSnapshot.Save(campaign), sameArchive);
                }
            }

            return (log, CampaignSnapshot.Save(campaign));
        }

        var (steady, restarted) = (Played(int.MaxValue), Played(17 + (seed % 40)));

        Assert.Equal(steady.Log, restarted.Log);
        Assert.Equal(steady.State, restarted.State);
    });

    [Fact]
    public void A_log_with_a_gap_is_refused()
    {
        var log = new List<CampaignEvent>();
        new Campaign(Play.Shop(), Play.Noon, new() { OnEvent = log.Add }).Decide(Play.Noon);

        Assert.Throws<InvalidDataException>(() => Campaign.Replay([log[0], log[2]]));
        Assert.Throws<InvalidDataException>(() => CampaignEvent.Parse("""{"type":"decided"}"""));
    }
}
