using Satchel.Storage.History;
using Satchel.Tests.Campaigns;

namespace Satchel.Storage.Tests.Suite;

public sealed class HistoryTests
{
    [Fact]
    public async Task Each_slice_holds_what_now_stands_for_its_decisions_whatever_callers_do()
    {
        await using var site = new Site(Engine.Sqlite);
        var store = await site.OpenAsync();
        for (int seed = 0; seed < 40; seed++)
        {
            var caller = new RandomCaller(seed, staysWithinAllowances: false);
            var spec = caller.NewSpec() with { Name = $"random-{seed}" };
            site.Clock.Now = caller.Now;
            await store.ApplyAsync(spec);
            await store.RunAsync(spec.Name, (campaign, _) => new int[200].Select(_ => caller.Step(campaign)).ToList());

            var (history, state) = await store.ReadAsync(spec.Name, (cached, _) => (cached.History, cached.Campaign.State));
            var events = await store.EventsAsync(spec.Name).Select(stored => stored.Parse()).ToListAsync();
            var records = events.Where(each => each.DecisionId is not null).GroupBy(each => each.DecisionId)
                .Select(each => DecisionRecord.Fold(each, state.Terms))
                .ToLookup(record => record.Decision.Reason is NoneReason.Finished ? 0 : record.Decision.Period);
            for (int period = 1; period <= Timeline.MostSlices; period++)
            {
                AssertHolds(history.ByPeriod.At(period), [.. records[period]], state.Terms);
            }
        }
    }

    [Theory, InlineData(1), InlineData(5000)]
    public async Task A_long_campaign_keeps_its_totals_in_few_slices_live_replayed_and_restored(int periods)
    {
        await using var site = new Site(Engine.Sqlite);
        var store = await site.OpenAsync(Ads with { Periods = periods, Forecast = "mean" });
        await store.RunAsync("ads", (campaign, now) => Enumerable.Range(0, 5000)
            .Select(request => campaign.Record(now, campaign.Decide(now, 1 + (request % periods)).Id, Spent(0.1m, reward: 2)))
            .ToList());
        await store.RecordAsync("ads", "auto-3", Spent(1e15m, reward: 1e15m));
        await store.RecordAsync("ads", "auto-3", Spent(0.2m, reward: 0));

        var live = await store.ReadAsync("ads", (cached, _) => cached.History);
        var restored = await (await site.OpenAsync()).ReadAsync("ads", (cached, _) => cached.History);
        Assert.Equal(1L, site.Sql("SELECT count(*) FROM snapshots"));
        site.Sql("DELETE FROM snapshots");
        var replayed = await (await site.OpenAsync()).ReadAsync("ads", (cached, _) => cached.History);

        foreach (var history in new[] { live, restored, replayed })
        {
            var slices = (periods == 1 ? history.ByRequest : history.ByPeriod).Slices;
            Assert.InRange(slices.Count, Timeline.MostSlices / 2, Timeline.MostSlices);
            Assert.Equal((5000, 9998), (slices.Sum(each => each.Served), slices.Sum(each => each.Reward)));
            Assert.Equal(500.1m, slices.Sum(each => each.Used(0)));
            Assert.Equal((2 * slices[0].Demand) - 2, slices[0].Reward);
            Assert.Equal(periods == 1, history.ByRequest.Slices.Count > 0);
            Assert.Equal(Listed(live.Recent), Listed(history.Recent));
        }
    }

    [Fact]
    public async Task A_flag_is_listed_until_it_is_corrected_and_an_expiry_until_its_outcome_comes()
    {
        await using var site = new Site(Engine.Sqlite);
        var store = await site.OpenAsync(Ads);
        foreach (string id in new[] { "typo", "wrong", "slow", "lost" })
        {
            await store.DecideAsync("ads", id: id);
        }

        await store.RecordAsync("ads", "typo", Spent(100));
        await store.RecordAsync("ads", "wrong", Spent(100));
        site.Clock.Now += TimeSpan.FromHours(1);
        await store.RecordAsync("ads", "typo", Spent(1));
        await store.RecordAsync("ads", "slow", Spent(1));

        var history = await store.ReadAsync("ads", (cached, _) => CampaignHistory.Read(cached.History.ToBytes()));
        Assert.Equal(["wrong 100"], Listed(history.Flagged));
        Assert.Equal(["lost "], Listed(history.Overdue));
        Assert.Equal(1, history.FlaggedCount);
        Assert.Equal(["typo 1", "wrong 100", "slow 1", "lost "], Listed(history.Recent));
    }

    private static string[] Listed(DecisionList list) =>
        [.. list.Items.Select(each => $"{each.Record.Decision.Id} {each.Record.Outcome?.Used["money"]}")];

    private static void AssertHolds(Slice slice, DecisionRecord[] records, Terms terms)
    {
        OutcomePart[] parts =
        [
            .. records.Where(record => record.Outcome is not null)
                .SelectMany(record => terms.PartsOf(record.Decision, record.Outcome).All()),
        ];
        var uses = parts.Select(part => part.Used).Concat(records.Select(record => record.Assumed));

        Assert.Equal(terms.PerRequest ? records.Length : records.Sum(record => record.Outcome?.Demand), (double)slice.Demand);
        Assert.Equal(parts.Sum(part => part.Reward), slice.Reward);
        Assert.All(terms.Resources, (name, resource) => Assert.Equal(uses.Sum(used => used[name]), slice.Used(resource)));
        Assert.All(terms.Arms, (arm, index) => Assert.Equal(
            terms.PerRequest
                ? records.Count(record => record.Decision.Arm == arm.Name)
                : parts.Where(part => part.Arm == arm.Name).Sum(part => part.Served),
            (double)slice.ServedBy(index),
            6));
    }
}
