namespace Satchel.Files.Tables;

/// <summary>Keeps the rows that the user asked for, counts the others, and warns of those that may have been meant.</summary>
internal sealed class RowFilter(Table table)
{
    private readonly Condition[] _conditions =
    [
        .. table.Options.Where.GroupBy(pair => table.Find(pair.Column), pair => Phrases.Loose(pair.Value))
            .Select(column => new Condition(table, column.Key, [.. column])),
    ];

    private long _kept, _left;

    public bool Keeps(Row row)
    {
        var (keeps, isRuledOut) = (true, false);
        foreach (var condition in _conditions)
        {
            condition.Test(row);
            keeps &= condition.IsMet;
            isRuledOut |= !condition.IsMet && condition.Doubt is null;
        }

        for (int i = 0; i < _conditions.Length && !isRuledOut; i++)
        {
            if (_conditions[i].Doubt is { } doubt)
            {
                table.Remarks.Warn(doubt, row.Line);
            }
        }

        (keeps ? ref _kept : ref _left)++;
        return keeps;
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

    /// <summary>The values that one column may have, and how the latest row stands to them.</summary>
    private sealed class Condition(Table table, int column, string[] values)
    {
        private readonly OrderLines? _lines = OrderLines.Of(table, column);
        private readonly int[] _otherItems = ListItems.Others(table, column);
        private readonly string _blank = $"Left out rows that have nothing in {table.Describe(column)}. "
            + "To keep them, ask for the empty value too";

        private readonly string _elsewhere = $"Left out items that match, but stand elsewhere in their list than "
            + $"{Remarks.Quote(table.Name(column))}. To count them, export a row for each item";

        public int Column => column;

        public bool IsMet { get; private set; }

        /// <summary>Why the user may have meant something of the row that is not read.</summary>
        public string? Doubt { get; private set; }

        public void Test(Row row)
        {
            string cell = _lines?.Read(row) ?? row[column].ToString();
            IsMet = values.Contains(Phrases.Loose(cell));
            Doubt = !IsMet && cell.Length == 0 ? _blank : null;
            foreach (int other in _otherItems)
            {
                Doubt = !row[other].IsEmpty && values.Contains(Phrases.Loose(row[other].ToString())) ? _elsewhere : Doubt;
            }
        }
    }
}
