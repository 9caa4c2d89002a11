using Satchel.Storage.Sqlite;

namespace Satchel.Storage.Tests.Sqlite;

public sealed class SqliteFileTests
{
    [Theory]
    [InlineData("x")]
    [InlineData("name: winter-coats\nperiods: 720\n")]
    public async Task A_file_that_is_no_database_is_left_as_it_is(string text)
    {
        await using var site = new Site(Engine.Sqlite);
        await File.WriteAllTextAsync(site.Address, text);

        await site.OpenAsync().FailsAsync(StoreFault.Foreign, site.Address);
        Assert.Equal(text, await File.ReadAllTextAsync(site.Address));
        Assert.Single(Directory.GetFiles(Path.GetDirectoryName(site.Address)!));
    }

    [Fact]
    public async Task Another_programs_database_keeps_every_byte()
    {
        await using var site = new Site(Engine.Sqlite);
        site.Sql("CREATE TABLE orders (id)");
        byte[] before = await File.ReadAllBytesAsync(site.Address);

        await site.OpenAsync().FailsAsync(StoreFault.Foreign);
        Assert.Equal(before, await File.ReadAllBytesAsync(site.Address));
    }

    [Fact]
    public async Task A_file_cut_short_or_with_any_page_overwritten_gives_an_error_or_the_truth()
    {
        const int Page = 4096;
        await using var site = new Site(Engine.Sqlite);
        await (await site.OpenAsync(Ads)).PlayAsync(20);
        await site.CloseAllAsync();
        byte[] whole = await File.ReadAllBytesAsync(site.Address);

        for (int start = 0; start < whole.Length; start += Page)
        {
            byte[] zeroed = [.. whole[..start], .. new byte[Page], .. whole[(start + Page)..]];
            foreach (byte[] damaged in (byte[][])[zeroed, whole[..(start + 200)]])
            {
                await File.WriteAllBytesAsync(site.Address, damaged);
                var failure = await Record.ExceptionAsync(
                    async () => Assert.Equal(20, (await (await site.OpenAsync()).StatusAsync("ads")).Outcomes));
                Assert.True(
                    failure is null or StoreException { Fault: StoreFault.Damaged or StoreFault.Foreign }, $"{start}: {failure}");
                await site.CloseAllAsync();
            }
        }
    }

    [Fact]
    public async Task A_full_disk_loses_nothing_and_the_store_goes_on_once_there_is_room()
    {
        await using var site = new Site(Engine.Sqlite);
        var log = (SqliteLog)await site.OpenLogAsync();
        var store = new CampaignStore(log, site.Options);
        await store.ApplyAsync(Ads);

        // SQLite treats this limit as it does a full disk.
        log.Writer.Execute("PRAGMA max_page_count = 16");
        await store.PlayAsync(1000).FailsAsync(StoreFault.Full, "make room");
        var status = await store.StatusAsync("ads");
        Assert.Equivalent(status, await (await site.OpenAsync()).StatusAsync("ads"));

        log.Writer.Execute("PRAGMA max_page_count = 1000");
        await store.PlayAsync(100);
        Assert.InRange(status.Outcomes, 1, 99);
        Assert.Equal(100, (await store.StatusAsync("ads")).Budgets[0].Used);
    }

    [Fact]
    public async Task Commits_are_synced_to_a_write_ahead_log()
    {
        await using var site = new Site(Engine.Sqlite);
        var file = ((SqliteLog)await site.OpenLogAsync()).Writer;

        Assert.Equal(["wal"], file.Query("PRAGMA journal_mode", row => row.GetString(0)));
        Assert.Equal([2], file.Query("PRAGMA synchronous", row => row.GetInt32(0)));
    }

    [Fact]
    public async Task A_lock_that_is_never_released_is_an_error_and_does_not_stop_readers()
    {
        await using var site = new Site(Engine.Sqlite);
        var frozen = await site.OpenAsync(Ads);
        using var blockage = await Blockage.StartAsync(frozen);
        var store = await site.OpenAsync(site.Options with { LockTimeout = TimeSpan.FromMilliseconds(100) });

        await store.DecideAsync("ads").FailsAsync(StoreFault.Unavailable, "locked");
        Assert.Single(await store.EventsAsync("ads").LinesAsync());
    }

    [Fact]
    public async Task A_replaced_file_takes_no_writes_until_it_is_put_back()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "An open file cannot be moved.");
        await using var site = new Site(Engine.Sqlite);
        var store = await site.OpenAsync(Ads);
        string aside = $"{site.Address}.aside";
        File.Move(site.Address, aside);
        File.Copy(aside, site.Address);

        await store.DecideAsync("ads").FailsAsync(StoreFault.Unavailable, "replaced");
        await store.CheckHealthAsync().FailsAsync(StoreFault.Unavailable, "replaced");

        File.Move(aside, site.Address, overwrite: true);
        await store.DecideAsync("ads");
        Assert.Equal(1, (await store.StatusAsync("ads")).Decisions);
    }

    [Theory]
    [InlineData("")]
    [InlineData("-wal")]
    public async Task A_deleted_file_takes_no_more_writes(string suffix)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "An open file cannot be deleted.");
        await using var site = new Site(Engine.Sqlite);
        var store = await site.OpenAsync(Ads);
        await store.CheckHealthAsync();
        File.Delete(site.Address + suffix);

        await store.DecideAsync("ads").FailsAsync(StoreFault.Unavailable, "deleted");
        await store.CheckHealthAsync().FailsAsync(StoreFault.Unavailable, "deleted");
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData(".", "is a folder")]
    [InlineData("missing/satchel.db", "does not exist")]
    [InlineData("mysql://me:s3cr3t@host/db", "postgres://")]
    [InlineData("postgres:/me:s3cr3t@host/db", "postgres://")]
    [InlineData("me:s3cr3t@host", "postgres://")]
    [InlineData("Host=db;Password=s3cr3t", "postgres://")]
    public async Task What_is_no_path_of_a_file_is_refused(string address, string saying)
    {
        await using var site = new Site(Engine.Sqlite);
        var options = site.Options with { Folder = Path.GetDirectoryName(site.Address)! };

        string message = (await CampaignStore.OpenAsync(address, options).RefusedAsync(Refusal.Invalid)).Message;
        Assert.Contains(saying, message);
        Assert.DoesNotContain("s3cr3t", message);
        Assert.Empty(Directory.GetFileSystemEntries(options.Folder));
    }
}
