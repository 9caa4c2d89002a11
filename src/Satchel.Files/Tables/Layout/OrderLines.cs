namespace Satchel.Files.Tables;

/// <summary>
/// Reads a column that an export fills in only on the first line of each order, as Shopify's does with status and currency.
/// </summary>
internal sealed class OrderLines
{
    private readonly int _column, _key;
    private readonly string _note;
    private readonly Remarks _remarks;
    private (string Order, string Value) _first = ("", "");

    private OrderLines(Table table, int column, int key)
    {
        (_column, _key, _remarks) = (column, key, table.Remarks);
        _note = $"Gave the further lines of each {Remarks.Quote(table.Name(key))} "
            + $"the {Remarks.Quote(table.Name(column))} of its first";
    }

    /// <summary>Null unless some column numbers orders, and no further line of one has a value of its own.</summary>
    public static OrderLines? Of(Table table, int column)
    {
        var rows = table.Sample;
        bool TiesLines(int key)
        {
            var further = rows.Skip(1).Where((row, above) => !row[key].IsEmpty && row[key].SequenceEqual(rows[above][key]));
            return further.Any() && further.All(row => row[column].IsEmpty);
        }

        int key = table.Columns.FirstOrDefault(key => key != column && TiesLines(key) && NumbersOrders(table, key), -1);
        return key < 0 ? null : new OrderLines(table, column, key);
    }

    /// <summary>The row's value, or its order's. Every row must be given, in the file's order.</summary>
    public string Read(Row row)
    {
        if (row[_key].IsEmpty || !row[_key].SequenceEqual(_first.Order) || !row[_column].IsEmpty)
        {
            _first = (row[_key].ToString(), row[_column].ToString());
        }
        else if (_first.Value.Length > 0)
        {
            _remarks.Note(_note, row.Line);
        }

        return _first.Value;
    }

    /// <summary>An order's number is not a time or an amount, and does not come again once the next order has begun.</summary>
    private static bool NumbersOrders(Table table, int key)
    {
        var rows = table.Sample;
        int runs = 1 + rows.Skip(1).Where((row, above) => !row[key].SequenceEqual(rows[above][key])).Count();
        bool IsCode(Row row) => row[key].ContainsAnyInRange('0', '9') && !RowKinds.IsTime(row[key]);
        return table.Distinct(key) >= 0.9 * runs
            && (Headers.IsIdentifier(table.Name(key)) || (table.Mostly(key, IsCode) && !Headers.IsMeasure(table.Name(key))));
    }
}
