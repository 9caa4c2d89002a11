namespace Satchel.Files.Tables;

/// <summary>Advises on the rows with a negative amount, which is how many exports write a refund.</summary>
internal static class Refunds
{
    /// <summary>How to leave them out: by the column that tells them from the other rows, if one does.</summary>
    public static string Advice(Table table, int column)
    {
        var byRefund = table.Sample.ToLookup(row => RowKinds.RoughAmount(row[column]) < 0);
        string[] Values(int label, bool ofRefunds) => [.. byRefund[ofRefunds].Select(row => row[label].ToString()).Distinct()];
        foreach (int label in table.Columns.Where(label => label != column && table.Name(label).Length > 0))
        {
            if (Values(label, ofRefunds: false) is [var usual] && Values(label, ofRefunds: true) is [_, ..] refunds
                && !refunds.Contains(usual))
            {
                return $"If such rows are refunds, leave them out with {table.Options.SpellWhere(table.Name(label), usual)}";
            }
        }

        return "If such rows are refunds, remove them, or take each off the row of its sale";
    }
}
