namespace Satchel.Files.Tables;

/// <summary>Keeps the rows that the user asked for, and counts the others.</summary>
internal sealed class RowFilter(Table table)
{
    private readonly (int Column, string[] Values)[] _conditions =
    [
        .. table.Options.Where.GroupBy(pair => table.Find(pair.Column), pair => Phrases.Loose(pair.Value))
            .Select(column => (column.Key, column.ToArray())),
    ];

    private long _kept, _left;

    public bool Keeps(Row row)
    {
        foreach (var (column, values) in _conditions)
        {
            if (!values.Contains(Phrases.Loose(row[column].ToString())))
            {
                _left++;
                return false;
            }
        }

        _kept++;
        return true;
    }

    public void Report()
    {
        if (_conditions.Length == 0)
        {
            return;
        }

        string asked = Remarks.List(table.Options.Where.Select(pair => $"{pair.Column}={pair.Value}"));
        if (_kept == 0)
        {
            int column = _conditions[0].Column;
            string values = Remarks.List(table.Sample.Select(row => row[column].ToString()).Distinct());
            throw table.Sheet.Refuse($"No row has {asked}. The values in {table.Describe(column)} are {values}.");
        }

        table.Remarks.Note($"Kept the {_kept:N0} of {_kept + _left:N0} rows that have {asked}.");
    }
}
