using System.Globalization;

namespace Satchel.Files.Tables;

/// <summary>What a reader has to say about a table besides its numbers.</summary>
internal sealed class Remarks
{
    public const int MostListed = 12;

    private const int LinesShown = 3;

    private readonly List<string> _notes = [];
    private readonly List<string> _warnings = [];
    private readonly OrderedDictionary<(string Remark, bool Warns), (int Count, List<long> Lines)> _repeated = [];

    /// <summary>What was skipped or combined as a matter of course.</summary>
    public IReadOnlyList<string> Notes => [.. Repeated(warns: false), .. _notes];

    /// <summary>What was assumed and could be wrong.</summary>
    public IReadOnlyList<string> Warnings => [.. Repeated(warns: true), .. _warnings];

    /// <summary>What the numbers of rows count in the file.</summary>
    public string RowWord { get; set; } = "line";

    /// <summary>A user's text as a message shows it: quoted, short, and with nothing that a terminal would obey.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = text.Length > 60 ? $"{text[..59]}…" : text.ToString();
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    /// <summary>The first few of some names, quoted.</summary>
    public static string List(IEnumerable<string> names)
    {
        string[] first = [.. names.Take(MostListed + 1)];
        return string.Join(", ", first.Take(MostListed).Select(name => Quote(name))) + (first.Length > MostListed ? ", …" : "");
    }

    public void Note(FormattableString note) => _notes.Add(FormattableString.Invariant(note));

    public void Warn(FormattableString warning) => _warnings.Add(FormattableString.Invariant(warning));

    /// <summary>A note that may hold for many lines, and is made once for all of them.</summary>
    public void Note(string note, long line) => Count((note, false), line);

    public void Warn(string warning, long line) => Count((warning, true), line);

    /// <summary>Takes over what was said of another file.</summary>
    public void Add(string path, Remarks others)
    {
        _notes.AddRange(others.Notes.Select(note => $"{path}: {note}"));
        _warnings.AddRange(others.Warnings.Select(warning => $"{path}: {warning}"));
    }

    private void Count((string, bool) key, long line)
    {
        var (count, lines) = _repeated.TryGetValue(key, out var known) ? known : (0, []);
        if (count < LinesShown)
        {
            lines.Add(line);
        }

        _repeated[key] = (count + 1, lines);
    }

    private IEnumerable<string> Repeated(bool warns)
    {
        foreach (var ((remark, _), (count, lines)) in _repeated.Where(entry => entry.Key.Warns == warns))
        {
            string more = count > LinesShown
                ? string.Create(CultureInfo.InvariantCulture, $" and {count - LinesShown:N0} more")
                : "";
            yield return $"{remark} ({RowWord}{(count == 1 ? "" : "s")} {string.Join(", ", lines.Order())}{more}).";
        }
    }
}
