using Satchel.Storage.Locking;
using Satchel.Storage.Log;

namespace Satchel.Storage.Tests.Suite;

/// <summary>Commands for different campaigns share a transaction, and none of them can harm the others.</summary>
public sealed class SharingTests
{
    private static readonly string[] Names = [.. Enumerable.Range(0, 12).Select(number => $"c{number}")];

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Servers_that_lock_campaigns_in_any_order_keep_every_budget(Engine engine)
    {
        await using var site = new Site(engine);
        CampaignStore[] stores = [await WithCampaignsAsync(site, money: 21), await site.OpenAsync(), await site.OpenAsync()];
        var audits = Names.ToDictionary(name => name, _ => new Audit("money"));

        await Task.WhenAll(Enumerable.Range(0, 48).Select(async caller =>
        {
            var random = new Random(caller);
            for (int request = 0; request < 10; request++)
            {
                string name = Names[random.Next(Names.Length)];
                var decision = await stores[random.Next(3)].DecideAsync(name, id: $"r{random.Next(30)}");
                audits[name].Decided(decision.Id, decision.Arm!, decision.Allowance["money"]);
                if (decision.Reason is null)
                {
                    var report = new Audit.Report(decision.Id, Reward: 1, Used: 1);
                    audits[name].Sending(report);
                    var receipt = await stores[random.Next(3)].RecordAsync(name, report.Id, Spent(1));
                    audits[name].Acknowledged(report, receipt.Applied);
                }
            }
        }));

        foreach (var status in await stores[0].ListAsync())
        {
            var books = audits[status.Name].Check(await stores[1].EventsAsync(status.Name).LinesAsync());
            Assert.Equal((books.Used, books.Decisions), (status.Budgets[0].Used, status.Decisions));
            Assert.InRange(books.Used, 5, 21);
        }
    }

    [Fact]
    public async Task Campaigns_share_a_commit()
    {
        await using var site = new Site(Engine.Postgres);
        var store = await WithCampaignsAsync(site);

        await Task.WhenAll(await TogetherAsync(store, name => store.DecideAsync(name)));

        Assert.InRange((long)site.Sql("SELECT count(DISTINCT xmin::text) FROM campaigns WHERE name <> 'c0'")!, 1, 6);
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task A_damaged_campaign_fails_alone(Engine engine)
    {
        await using var site = new Site(engine);
        var store = await WithCampaignsAsync(site);

        // Its next block will collide with this one, which fails the whole of a shared commit.
        site.Sql("INSERT INTO events SELECT id, 2, 3, 0, 0, '' FROM campaigns WHERE name = 'c5'");
        var answers = await TogetherAsync(store, name => store.DecideAsync(name));

        await answers[4].FailsAsync(StoreFault.Damaged);
        await Task.WhenAll(answers.Where(answer => answer != answers[4]));
        Assert.Equal(11, (await (await site.OpenAsync()).ListAsync()).Sum(status => status.Decisions));
    }

    [Theory]
    [InlineData(Engine.Sqlite, true)]
    [InlineData(Engine.Postgres, true)]
    [InlineData(Engine.Postgres, false)]
    public async Task A_slow_campaign_is_left_behind_and_commits_unless_it_was_overtaken(Engine engine, bool overtaken)
    {
        await using var site = new Site(engine);
        var (store, log) = (await WithCampaignsAsync(site), await site.OpenLogAsync());
        Want[] wants = [new("c1"), new("c2")];
        var shared = new SharedTransaction(log, await log.LockAsync(wants));
        await using CampaignLock quick = shared.LockOf(0, wants[0])!, slow = shared.LockOf(1, wants[1])!;

        var committed = quick.TryCommitAsync(new Changes([], [], quick.Head!.End, StoreFormat.First));
        await shared.FinishAsync(TimeSpan.FromMilliseconds(1));
        Assert.True(await committed);
        await store.PlayAsync(overtaken ? 1 : 0, "c2");

        Assert.Equal(!overtaken, await slow.TryCommitAsync(new Changes([], [], slow.Head!.End, StoreFormat.First)));
        Assert.Equal(overtaken ? 1 : 0, (await (await site.OpenAsync()).StatusAsync("c2")).Outcomes);
    }

    [Fact]
    public async Task A_campaign_that_another_server_has_locked_keeps_only_its_own_commands_waiting()
    {
        await using var site = new Site(Engine.Postgres);
        var store = await WithCampaignsAsync(site);
        using var blockage = await Blockage.StartAsync(await site.OpenAsync(), "c5");

        var answers = await TogetherAsync(store, name => store.DecideAsync(name));
        await Task.WhenAll(answers.Where(answer => answer != answers[4]));
        blockage.Dispose();

        await answers[4];
        Assert.Equal("blocked", (await blockage.Answer).Id);
    }

    private static async Task<CampaignStore> WithCampaignsAsync(Site site, decimal money = 1000)
    {
        // So patient that who shares with whom does not depend on the machine's speed.
        var store = await site.OpenAsync(site.Options with { SharingPatience = TimeSpan.FromSeconds(0.5) });
        await Task.WhenAll(Names.Select(name => store.ApplyAsync(Ads with { Name = name, Budgets = [("money", money)] })));
        return store;
    }

    /// <summary>Sends a command to every campaign but the first, while the first is busy, so that they ask together.</summary>
    private static async Task<Task[]> TogetherAsync(CampaignStore store, Func<string, Task> command)
    {
        using var blockage = await Blockage.StartAsync(store, Names[0]);
        Task[] answers = [.. Names[1..].Select(command)];
        await Task.Delay(100);
        blockage.Dispose();
        await blockage.Answer;
        return answers;
    }
}
