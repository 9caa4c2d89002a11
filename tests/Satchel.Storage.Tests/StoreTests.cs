namespace Satchel.Storage.Tests;
#pragma warning disable xUnit1051
public sealed class StoreTests
{
    [Fact]
    public async Task A_campaign_outlives_its_process()
    {
        var folder = Directory.CreateTempSubdirectory();
        var options = new StoreOptions { Create = true, Folder = folder.FullName, BytesBetweenSnapshots = 1 };
        var spec = new CampaignSpec("ads", 10, [("money", 1000)], [new Arm("a", 2, [("money", 1)])]) { Decide = DecideMode.PerRequest };
        Decision[] made;
        await using (var store = await CampaignStore.OpenAsync("s.db", options))
        {
            Assert.Equal(Applied.Created, await store.ApplyAsync(spec));
            made = await Task.WhenAll(Enumerable.Range(0, 300).Select(i => store.DecideAsync("ads", id: i % 2 == 0 ? null : $"r{i}")));
            await Task.WhenAll(made.Select(each => store.RecordAsync("ads", each.Id, new Outcome { Reward = 1 })));
        }

        await using (var store = await CampaignStore.OpenAsync("s.db", options))
        {
            Assert.Equal(Applied.Unchanged, await store.ApplyAsync(spec));
            Assert.Equal(300, (await store.StatusAsync("ads")).Reward);
            Assert.All(await Task.WhenAll(made.Select(each => store.RecordAsync("ads", each.Id, new Outcome { Reward = 1 }))), r => Assert.False(r.Applied));
            Assert.Equal(await store.EventsAsync("ads").CountAsync(), await store.EventsNewestFirstAsync("ads").CountAsync());
            await Assert.ThrowsAsync<SatchelException>(() => store.StatusAsync("adz"));
        }

        folder.Delete(true);
    }
}
