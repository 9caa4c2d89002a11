namespace Satchel.Files.Tables;

/// <summary>Reads one column's amounts. All of them must agree on the decimal mark.</summary>
internal sealed class NumberColumn(Table table, int column)
{
    private DecimalMark? _mark = table.Options.Decimal;

    public int Index => column;

    /// <summary>A feature's numbers may be negative, and larger than an amount.</summary>
    public bool IsFeature { get; init; }

    /// <summary>Whether its amounts may be losses.</summary>
    public bool IsSigned { get; init; }

    /// <summary>The row's amount, or null if its cell is empty or says that the value is missing.</summary>
    public double? Read(Row row)
    {
        var cell = row[column];
        if (!WrittenNumber.TryParse(cell, out var number))
        {
            return Labels.IsMissing(cell) ? null : throw Refuse(row, "is not a number. Correct it, or leave the cell empty");
        }

        double value = number.WithPoint == number.WithComma || row.IsStoredNumber(column)
            ? number.WithPoint
            : Marked(number, row);
        if (IsFeature && !(Math.Abs(value) <= Limits.FeatureNumber))
        {
            throw Refuse(row, "is beyond the limit of 10^30 either way");
        }

        if (!IsFeature && (IsSigned ? Math.Abs(value) : value) is (< 0 or > (double)Limits.Amount) and var size)
        {
            throw size < 0
                ? Refuse(row, $"is negative, but it must be 0 or more. {Refunds.Advice(table, column)}")
                : Refuse(row, "is above the limit of 10^15");
        }

        if (number.Form is NumberForm.Below or NumberForm.Rounded)
        {
            bool below = number.Form == NumberForm.Below;
            table.Remarks.Warn(
                below ? "Read values such as '<1' as 0" : "Values such as '1.2K' were rounded in the file", row.Line);
        }

        return value;
    }

    public SatchelException Refuse(Row row, string cause) =>
        table.Sheet.Refuse(row.Line, $"{Remarks.Quote(row[column])} in {table.Describe(column)} {cause}.");

    private double Marked(WrittenNumber number, Row row)
    {
        _mark ??= number.Proves ?? Proven() ?? Likely(row);
        double value = number.With(_mark.Value);
        string source = table.Options.Decimal is null ? "the table's other numbers have" : "was asked for";
        return double.IsNaN(value)
            ? throw Refuse(row, $"is not a number with a decimal {_mark.Value.Word()}, as {source}")
            : value;
    }

    /// <summary>Looks ahead for a number that can be read in only one way: in this column, else in the others.</summary>
    private DecimalMark? Proven()
    {
        var own = table.RowsBelowHeader().Select(row => Proof(row, column)).FirstOrDefault(mark => mark is not null);
        if (own is not null)
        {
            return own;
        }

        var numeric = table.Columns.Where(table.HoldsNumbers).Where(other => Headers.Named(table.Name(other)) == TimeHint.None);
        DecimalMark[] others =
        [
            .. numeric.SelectMany(other => table.Sample.Select(row => Proof(row, other))).OfType<DecimalMark>().Distinct(),
        ];
        return others is [var only] ? only : null;
    }

    private static DecimalMark? Proof(Row row, int column) =>
        !row.IsStoredNumber(column) && WrittenNumber.TryParse(row[column], out var number) ? number.Proves : null;

    /// <summary>Every marked number has three digits after its mark. Decides from what else is known, or refuses.</summary>
    private DecimalMark Likely(Row row)
    {
        bool hasPoint = row[column].Contains('.');
        var (asDecimal, asThousands) = hasPoint ? (DecimalMark.Point, DecimalMark.Comma) : (DecimalMark.Comma, DecimalMark.Point);
        var (largestUnmarked, smallestMarked) = Extremes(asDecimal);
        string cell = Remarks.Quote(row[column]);
        string thousandsFix = table.Options.Spell("decimal", asThousands.Word());
        string decimalFix = table.Options.Spell("decimal", asDecimal.Word());

        // 1500 beside 1.234: a file that marked thousands would have marked both.
        if (largestUnmarked >= 1000 && smallestMarked < 10 && hasPoint)
        {
            return asDecimal;
        }

        // 933 beside 1,020: the column passes through a thousand.
        bool passesThousand = largestUnmarked is >= 100 and < 10_000 && largestUnmarked > 30 * smallestMarked;
        bool isCount = Headers.IsCount(table.Name(column));
        bool plainCsv = hasPoint && (table.Sheet.Separator is ',' or Separators.None || table.Sheet.HoldsRecords)
            && !HasDottedDates();
        if (plainCsv && !(passesThousand && isCount))
        {
            if (passesThousand || isCount)
            {
                table.Remarks.Warn($"Read the point in {cell} as a decimal mark. If it marks thousands, give {thousandsFix}.");
            }

            return asDecimal;
        }

        if (passesThousand || isCount)
        {
            if (plainCsv || !passesThousand)
            {
                table.Remarks.Warn(
                    $"Read {cell} as thousands, since {table.Describe(column)} is a count. If not, give {decimalFix}.");
            }

            return asThousands;
        }

        throw Refuse(
            row, $"is ambiguous. Give {thousandsFix} if its mark is for thousands, or {decimalFix} if it is for decimals");
    }

    private (double LargestUnmarked, double SmallestMarked) Extremes(DecimalMark asDecimal)
    {
        var (unmarked, marked) = (0.0, double.MaxValue);
        foreach (var row in table.RowsBelowHeader())
        {
            if (WrittenNumber.TryParse(row[column], out var number))
            {
                marked = number.IsAmbiguous ? Math.Min(marked, number.With(asDecimal)) : marked;
                unmarked = number.WithPoint == number.WithComma ? Math.Max(unmarked, number.WithPoint) : unmarked;
            }
        }

        return (unmarked, marked);
    }

    /// <summary>Where dates are written 01.03.2025, a point usually marks thousands.</summary>
    private bool HasDottedDates() =>
        table.Sample.Take(3).Any(row => table.Columns.Any(other => row[other].Count('.') >= 2 && RowKinds.IsTime(row[other])));
}
