namespace Satchel.Files.Tables;

/// <summary>Finds what stands between the cells of a text file: the separator that leaves numbers and dates whole.</summary>
internal static class Separators
{
    /// <summary>Stands for the separator of a file with one column.</summary>
    public const char None = '\u001F';

    private const int LinesTried = 300;

    public static readonly char[] Usual = ['\t', ';', '|', ','];

    public static char Find(string top)
    {
        if (top.AsSpan().TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', > '\0' and < '\u007F' and var declared, ..]
            && !char.IsLetterOrDigit(declared) && declared is not ('"' or '\r' or '\n'))
        {
            return declared;
        }

        var splits = Array.ConvertAll(Usual, separator => new Split(top, separator));
        int most = splits.Max(split => split.DividedRows);
        var best = splits.Where(split => 2 * split.DividedRows >= most)
            .MaxBy(split => (split.ValueCharacters, split.DividedRows))!;
        if (4 * most < best.Rows.Count || most == 0)
        {
            var spaced = new Split(top, ' ');
            best = 2 * spaced.DividedRows > spaced.Rows.Count && spaced.ValueCharacters > best.ValueCharacters ? spaced : best;
        }

        return best.Separator is ',' or ' ' && IsOneColumn(best, new Split(top, None)) ? None : best.Separator;
    }

    /// <summary>Whether the commas or spaces belong to the values, as in <c>933,25</c> under a header of one name.</summary>
    private static bool IsOneColumn(Split split, Split whole)
    {
        if (whole.ValueCharacters <= split.ValueCharacters)
        {
            return false;
        }

        int first = split.Rows.FindIndex(row => RowKinds.HasValue(row) && !RowKinds.IsComment(row));
        bool headed = first > 0 && !RowKinds.IsComment(split.Rows[first - 1]);
        return headed && split.Separator == ','
            ? split.Rows[first - 1].Count == 1
            : split.Rows.Skip(Math.Max(0, first - 1)).Where(row => !RowKinds.IsComment(row)).DistinctBy(row => row.Count)
                .Count() > 1;
    }

    /// <summary>The top of a file as one separator would divide it.</summary>
    private sealed class Split
    {
        public Split(string top, char separator)
        {
            Separator = separator;
            try
            {
                using var text = new StringReader(top);
                var sheet = new Sheet("", new TableOptions(), []) { Separator = separator };
                foreach (var row in DelimitedRows.Read(text, sheet).Where(row => row.Filled > 0).Take(LinesTried))
                {
                    Rows.Add(row.Copy());
                }
            }
            catch (SatchelException)
            {
                // The wrong separator, or the end of the excerpt, can break a quote. The rows before it still count.
            }

            DividedRows = Rows.Count(row => row.Count > 1);
            ValueCharacters = Rows.Sum(
                row => Enumerable.Range(0, row.Count).Sum(i => RowKinds.IsValue(row[i]) ? row[i].Length : 0));
        }

        public char Separator { get; }

        public List<Row> Rows { get; } = [];

        public int DividedRows { get; }

        public int ValueCharacters { get; }
    }
}
