using Satchel.Documents;

namespace Satchel.Json;

/// <summary>Finds the arm that a key refers to: by its exact name, else the only one that differs in letter case.</summary>
internal sealed class ArmNames(IEnumerable<string> names)
{
    private readonly ILookup<string, string> _names = names.ToLookup(Letters.Decomposed, StringComparer.OrdinalIgnoreCase);

    public string Find(string typed, string field) => _names[Letters.Decomposed(typed)].ToArray() switch
    {
        [var only] => only,
        var alike when alike.Contains(typed) => typed,
        _ => throw SatchelException.Invalid(
            field, $"The arm '{Document.Quote(typed)}' is unknown. {Spelling.Hint(typed, _names.SelectMany(alike => alike))}"),
    };
}
