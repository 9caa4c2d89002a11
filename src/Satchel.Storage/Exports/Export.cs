using System.Text;

namespace Satchel.Storage.Exports;

/// <summary>Writes a campaign's history as text, a piece at a time, so that memory does not grow with it.</summary>
internal sealed class Export(CampaignStore store, string name, TextWriter output)
{
    private const int PieceLength = 16 * 1024;

    private readonly StringBuilder _text = new();

    public async Task WriteAsync(ExportRequest request, CancellationToken cancellation)
    {
        request.Checked();
        await ExpireAsync(cancellation);
        await (request.Format == ExportFormat.Csv
            ? WriteLogAsync(cancellation)
            : WriteEventsAsync(request.After ?? 0, request.Limit ?? long.MaxValue, cancellation));
        await SendAsync(least: 1, cancellation);
    }

    private async Task WriteEventsAsync(long after, long limit, CancellationToken cancellation)
    {
        await foreach (var stored in store.EventsAsync(name, after, cancellation))
        {
            _text.Append(Encoding.UTF8.GetString(stored.Json.Span)).Append('\n');
            if (stored.Sequence - after >= limit)
            {
                break;
            }

            await SendAsync(PieceLength, cancellation);
        }
    }

    private async Task WriteLogAsync(CancellationToken cancellation)
    {
        using var rows = new StringWriter(_text);
        var log = new LogExport(name, rows);
        long surveyed = 0;
        await foreach (var stored in store.EventsAsync(name, after: 0, cancellation))
        {
            log.Survey(stored);
            surveyed = stored.Sequence;
        }

        await foreach (var stored in store.EventsAsync(name, after: 0, cancellation).TakeWhile(each => each.Sequence <= surveyed))
        {
            log.Write(stored.Parse());
            await SendAsync(PieceLength, cancellation);
        }

        log.Finish();
    }

    /// <summary>Lets overdue decisions expire first, so that an export agrees with the status.</summary>
    private async Task ExpireAsync(CancellationToken cancellation)
    {
        try
        {
            await store.StoreExpiriesAsync(name, cancellation);
        }
        catch (StoreException)
        {
            // A store that cannot be written may still be read, and then its events matter most. If not, reading says so.
        }
    }

    private Task SendAsync(int least, CancellationToken cancellation)
    {
        if (_text.Length < least)
        {
            return Task.CompletedTask;
        }

        string piece = _text.ToString();
        _text.Clear();
        return output.WriteAsync(piece.AsMemory(), cancellation);
    }
}
