namespace Satchel.Files.Tables;

/// <summary>Finds the table of a file by the names of the columns that it must have.</summary>
internal static class NamedTable
{
    /// <param name="path">The file.</param>
    /// <param name="names">The columns.</param>
    /// <param name="subject">What the table holds, for messages.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="remarks">Where to say what was skipped or assumed.</param>
    public static Table Find(string path, IReadOnlyList<string> names, string subject, TableOptions options, Remarks remarks)
    {
        var table = Nearest(path, names, subject, options, remarks);
        return names.Where(name => table.Matches(name) is []).ToArray() is [_, ..] missing
            ? throw table.Sheet.Refuse(
                $"The table has no column {Remarks.List(missing)}. Its columns are {table.ListLike(missing[0])}.")
            : table;
    }

    /// <summary>The first table that has all the columns, else the one that has most.</summary>
    public static Table Nearest(string path, IReadOnlyList<string> names, string subject, TableOptions options, Remarks remarks)
    {
        var tables = TableFinder.Tables(TableFile.Sheets(path, options with { Column = names[0] }, remarks), remarks);
        int Fit(Table table) => names.Count(name => table.Matches(name).Count > 0);
        var fitting = tables.FindAll(table => Fit(table) == names.Count);
        return fitting.Count > 0
            ? TableFinder.FirstOfOneSheet(fitting, subject)
            : tables.MaxBy(table => (Fit(table), table.Sample.Count))!;
    }
}
