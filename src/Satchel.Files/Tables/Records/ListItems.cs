using System.Text.RegularExpressions;

namespace Satchel.Files.Tables;

/// <summary>The columns that a list in JSON becomes, such as <c>line_items.0.title</c> and <c>line_items.1.title</c>.</summary>
internal static partial class ListItems
{
    /// <summary>The columns that hold the same field of the list's other items.</summary>
    public static int[] Others(Table table, int column)
    {
        string Field(int each) => Position().Replace(table.Name(each), ".*");
        return Position().IsMatch(table.Name(column))
            ? [.. table.Columns.Where(other => other != column && Field(other) == Field(column))]
            : [];
    }

    [GeneratedRegex(@"\.[0-9]+(?=\.|$)")]
    private static partial Regex Position();
}
