using System.Runtime.CompilerServices;
using System.Text;
using Satchel.Storage;

namespace Satchel.Server.Exports;

internal enum ExportFormat
{
    Csv,
    Jsonl,
}

/// <summary>A campaign's history as text, in pieces that are made as they are taken.</summary>
internal static class Export
{
    private const int PieceLength = 16 * 1024;

    public static async IAsyncEnumerable<string> EventsAsync(
        CampaignStore store, string name, long after, long limit, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await ExpireAsync(store, name, cancellation);
        var text = new StringBuilder();
        await foreach (var stored in store.EventsAsync(name, after, cancellation))
        {
            text.Append(Encoding.UTF8.GetString(stored.Json.Span)).Append('\n');
            if (stored.Sequence - after >= limit)
            {
                break;
            }

            if (text.Length >= PieceLength)
            {
                yield return Take(text);
            }
        }

        yield return Take(text);
    }

    public static async IAsyncEnumerable<string> LogAsync(
        CampaignStore store, string name, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await ExpireAsync(store, name, cancellation);
        using var output = new StringWriter();
        var (log, text) = (new LogExport(output), output.GetStringBuilder());
        long surveyed = 0;
        await foreach (var stored in store.EventsAsync(name, after: 0, cancellation))
        {
            log.Survey(stored);
            surveyed = stored.Sequence;
        }

        await foreach (var stored in store.EventsAsync(name, after: 0, cancellation).TakeWhile(each => each.Sequence <= surveyed))
        {
            log.Write(stored.Parse());
            if (text.Length >= PieceLength)
            {
                yield return Take(text);
            }
        }

        log.Finish();
        yield return Take(text);
    }

    /// <summary>Lets overdue decisions expire first, so that an export agrees with the status.</summary>
    private static async Task ExpireAsync(CampaignStore store, string name, CancellationToken cancellation)
    {
        try
        {
            await store.ReadAsync(name, (_, now) => now, cancellation);
        }
        catch (StoreException)
        {
            // A store that cannot be written may still be read, and then its events matter most. If not, reading says so.
        }
    }

    private static string Take(StringBuilder text)
    {
        string piece = text.ToString();
        text.Clear();
        return piece;
    }
}
