namespace Satchel.Files.Tables;

/// <summary>
/// Turns every kind of line end into a line feed, since joined files mix them. It begins with a line of its own, because the
/// parser reads the first line on creation and takes an empty one for the end.
/// </summary>
internal sealed class LineFeedReader(TextReader text) : TextReader
{
    private bool _started;
    private bool _afterReturn;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (!_started)
        {
            _started = true;
            "_\n".CopyTo(buffer);
            return 2;
        }

        while (text.Read(buffer) is > 0 and var count)
        {
            if (Convert(buffer[..count]) is > 0 and var kept)
            {
                return kept;
            }
        }

        return 0;
    }

    private int Convert(Span<char> chunk)
    {
        if (!_afterReturn && !chunk.Contains('\r'))
        {
            return chunk.Length;
        }

        int kept = 0;
        foreach (char letter in chunk)
        {
            if (letter != '\n' || !_afterReturn)
            {
                chunk[kept++] = letter == '\r' ? '\n' : letter;
            }

            _afterReturn = letter == '\r';
        }

        return kept;
    }
}
