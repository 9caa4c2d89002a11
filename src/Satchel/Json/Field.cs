using System.Text.Json;
using Satchel.Documents;

namespace Satchel.Json;

/// <summary>
/// A JSON value from a caller, and its place in the body. It is read as exactly one type, or refused by its name.
/// </summary>
/// <param name="json">The value; undefined for an empty body.</param>
/// <param name="name">Such as <c>arms.price-19.reward</c>; null for the whole body.</param>
internal readonly struct Field(JsonElement json, string? name = null)
{
    public bool IsNull => json.ValueKind == JsonValueKind.Null;

    public bool IsList => json.ValueKind == JsonValueKind.Array;

    public bool Truth() =>
        json.ValueKind is JsonValueKind.True or JsonValueKind.False ? json.GetBoolean() : throw Refuse("true or false");

    public string Text() =>
        json.ValueKind == JsonValueKind.String ? Unescaped(json, value => value.GetString()!) : throw Refuse("text in quotes");

    /// <summary>A quantity of demand.</summary>
    public double Units() => Check.Units(NumberText.Real(Digits(), name!), name!);

    public decimal Amount() => NumberText.Amount(Digits(), name!);

    public decimal Reward() => NumberText.Reward(Digits(), name!);

    public long Whole(long least, long most) => NumberText.Whole(Digits(), least, most, name!);

    /// <summary>Text is a category, and null is a missing value.</summary>
    public FeatureValue FeatureValue() => json.ValueKind switch
    {
        JsonValueKind.Null => default(FeatureValue),
        JsonValueKind.String => Text(),
        JsonValueKind.Number => NumberText.Real(Digits(), name!),
        _ => throw Refuse("text in quotes or a number"),
    };

    public Field[] List(int most)
    {
        if (json.ValueKind != JsonValueKind.Array)
        {
            throw Refuse("a list");
        }

        string? list = name;
        return json.GetArrayLength() <= most
            ? [.. json.EnumerateArray().Select((item, index) => new Field(item, $"{list}[{index}]"))]
            : throw SatchelException.Invalid(
                name, $"{name ?? "The list"} has {json.GetArrayLength()} items, but the limit is {most}.");
    }

    /// <summary>The entries of an object whose keys are the user's own names.</summary>
    public OrderedDictionary<string, Field> Entries(int most)
    {
        if (json.ValueKind == JsonValueKind.Undefined)
        {
            return [];
        }

        if (json.ValueKind != JsonValueKind.Object)
        {
            throw Refuse("an object in braces");
        }

        var entries = new OrderedDictionary<string, Field>();
        foreach (var property in json.EnumerateObject())
        {
            string key = Unescaped(property, each => each.Name);
            if (!entries.TryAdd(key, new Field(property.Value, NameOf(key))))
            {
                throw SatchelException.Invalid(NameOf(key), $"The field '{NameOf(key)}' is a duplicate. Keep one.");
            }

            if (entries.Count > most)
            {
                throw SatchelException.Invalid(name, $"{name ?? "The body"} has more than {most} fields, which is the limit.");
            }
        }

        return entries;
    }

    /// <summary>An object that may hold these fields and no others.</summary>
    public Fields Object(string[] known)
    {
        var entries = Entries(most: 100);
        foreach (var (key, _) in entries)
        {
            if (!known.Contains(key))
            {
                throw SatchelException.Invalid(NameOf(key), $"The field '{NameOf(key)}' is unknown. {Spelling.Hint(key, known)}");
            }
        }

        return new Fields(this, entries);
    }

    /// <summary>
    /// The same value as a body of its own, so that an item of a batch is refused in the words of a single request.
    /// </summary>
    public Field Alone() => new(json);

    /// <summary>Reads a part of a campaign's terms as a campaign file would have it.</summary>
    public T AsDocument<T>(Func<Value, T> read) =>
        json.ValueKind == JsonValueKind.Object ? Document.Of(json).Read(read) : throw Refuse("an object in braces");

    /// <summary>The text of one of an object's fields, whatever else is wrong with the object.</summary>
    public string? Peek(string key)
    {
        try
        {
            return json.TryGetProperty(key, out var value) ? value.GetString() : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    public string NameOf(string key) => name is null ? Check.Printable(key) : $"{name}.{Check.Printable(key)}";

    private string Digits() => json.ValueKind == JsonValueKind.Number ? json.GetRawText() : throw Refuse("a number");

    private string Unescaped<T>(T source, Func<T, string> read)
    {
        try
        {
            return read(source);
        }
        catch (InvalidOperationException)
        {
            throw SatchelException.Invalid(name, $"{name ?? "The body"} holds a \\u escape that is half of a character.");
        }
    }

    private SatchelException Refuse(string wanted)
    {
        string found = json.ValueKind switch
        {
            JsonValueKind.Undefined => "empty",
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => "a list",
            _ => Document.Quote(json.GetRawText()),
        };
        return SatchelException.Invalid(name, $"{name ?? "The body"} is {found}, but it must be {wanted}.");
    }
}

/// <summary>An object with known fields.</summary>
internal readonly struct Fields(Field owner, OrderedDictionary<string, Field> entries)
{
    /// <summary>A field that may be left out. Null counts as left out, since that is how many clients write it.</summary>
    public Field? this[string key] => entries.TryGetValue(key, out var value) && !value.IsNull ? value : null;

    public Field Required(string key) =>
        entries.TryGetValue(key, out var value)
            ? value
            : throw SatchelException.Invalid(owner.NameOf(key), $"The field '{owner.NameOf(key)}' is missing.");
}
