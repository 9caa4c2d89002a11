using System.Globalization;

namespace Satchel.Documents;

/// <summary>A node and its place in the document. It is read as one type, or refused by its field's name.</summary>
internal sealed class Value(Node node, Value? parent = null, string? key = null, int index = 0)
{
    private static readonly string[] TimeFormats =
        ["yyyy-M-d", "yyyy-M-d'T'H:mmK", "yyyy-M-d'T'H:mm:ss.FFFFFFFK", "yyyy-M-d H:mmK", "yyyy-M-d H:mm:ss.FFFFFFFK"];

    /// <summary>Such as <c>arms[1].max</c>; empty for the whole document.</summary>
    public string Field => field ??= (parent?.Field, key) switch
    {
        (null, _) => "",
        (var list, null) => $"{list}[{index}]",
        ("", _) => key,
        (var map, _) => $"{map}.{key}",
    };

    public bool IsNull => node is ScalarNode { Text: null };

    public bool IsList => node is ListNode;

    public bool IsMap => node is MapNode;

    public string Text(string wanted = "text") => (node as ScalarNode)?.Text ?? throw Refuse(wanted);

    public double Real() => NumberText.Real(Text("a number"), Field);

    /// <summary>A quantity of demand. Long lists hold these, so the field's name is only spelt out for a refusal.</summary>
    public double Units() =>
        double.TryParse(Text("a number"), NumberStyles.Float, CultureInfo.InvariantCulture, out double units)
        && units is >= 0 and <= (double)Limits.Amount
            ? units + 0.0
            : Check.Units(Real(), Field);

    public decimal Amount() => NumberText.Amount(Text("a number"), Field);

    public decimal Reward() => NumberText.Reward(Text("a number"), Field);

    public long Whole(long least, long most) => NumberText.Whole(Text("a whole number"), least, most, Field);

    public bool Truth() => Text("true or false").ToUpperInvariant() switch
    {
        "TRUE" or "YES" or "ON" => true,
        "FALSE" or "NO" or "OFF" => false,
        _ => throw Refuse("true or false"),
    };

    public T Choice<T>()
        where T : struct, Enum => Words.Parse<T>(Choice(Words.Of<T>()), Field);

    /// <summary>One of some names, in any letter case.</summary>
    public string Choice(IEnumerable<string> choices) =>
        Names.Choose(Text($"one of: {string.Join(", ", choices)}"), choices, Field);

    /// <summary>A wall-clock time, or an instant if it has an offset.</summary>
    public DateTime Time()
    {
        const string Wanted = "a date or time such as 2027-01-04 or 2027-01-04T09:30";
        var styles = DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;
        string text = Text(Wanted).ToUpperInvariant().Replace('/', '-');
        return DateTime.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, styles, out var time)
            ? time
            : throw Refuse(Wanted);
    }

    public T[] List<T>(Func<Value, T> read) =>
        node is ListNode list
            ? [.. list.InOrder.Select((item, i) => read(new Value(item, this, index: i)))]
            : throw Refuse("a list");

    /// <summary>The entries of a map whose keys are the user's own names.</summary>
    public IEnumerable<(string Key, Value Value)> Entries(string example) =>
        node is MapNode map
            ? map.Entries.Select(entry => (entry.Key, new Value(entry.Value.Value, this, Document.Quote(entry.Key))))
            : throw Refuse($"keys and values, such as {example}");

    /// <summary>A map that may hold these keys and no others.</summary>
    public Section Section(IReadOnlyList<string> keys) => new(this, keys);

    public SatchelException Refuse(string wanted)
    {
        string found = node switch
        {
            ScalarNode { Text: { } text } => $"'{Document.Quote(text)}'",
            ScalarNode => "empty",
            ListNode => "a list",
            _ => "a set of keys",
        };
        string subject = parent is null ? "The campaign" : Field;
        return SatchelException.Invalid(Field, $"{subject} is {found}, but it must be {wanted}.");
    }

    /// <summary>Runs code that does not know where this value stands, and gives its refusal this value's field.</summary>
    public T Blame<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (SatchelException refused)
        {
            throw new SatchelException(refused.Refusal, Field, refused.Message, refused);
        }
    }
}
