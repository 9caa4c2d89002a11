using System.Globalization;

namespace Satchel.Files.Tables;

/// <summary>Reads a day, week, month or quarter from its numbers and words, and gives its first day.</summary>
internal static class DateText
{
    private const string Punctuation = " \u00A0\u202F,./-:'’()|@";

    public static DateTime? Parse(string text, DateOrder order, TimeHint hint)
    {
        if (Parts.Of(text) is not { } parts)
        {
            return null;
        }

        return (parts.Month, parts.Numbers) switch
        {
            ( > 0 and var month, [{ Length: 4 } year, { Length: <= 2 } day]) => Date(year.Value, month, day.Value),
            ( > 0 and var month, [{ Length: <= 2 } day, { Length: 2 or 4 } year]) => Date(year.Year, month, day.Value),
            ( > 0 and var month, [var year]) when year.Length == 4 || hint == TimeHint.Month => Date(year.Year, month, 1),
            ( > 0, _) => null,
            (_, [{ Length: 8 } compact]) => Date(compact.Value / 10_000, compact.Value / 100 % 100, compact.Value % 100),
            (_, [{ Length: 4 } year, { Length: <= 2 } part]) => PartOfYear(year.Value, part.Value, parts, text, hint),
            (_, [{ Length: <= 2 } part, { Length: 4 } year]) => PartOfYear(year.Value, part.Value, parts, text, hint),
            (_, [{ Length: 4 } year, _, { Value: >= 1 and <= 7 } day]) when parts.IsWeek =>
                Week(year.Value, parts.Numbers[1].Value)?.AddDays(day.Value - 1),
            (_, [{ Length: 4 } year, { Length: <= 2 } month, { Length: <= 2 } day]) => Date(year.Value, month.Value, day.Value),
            (_, [{ Length: <= 2 } first, { Length: <= 2 } second, { Length: 2 or 4 } third]) =>
                InOrder(first, second, third, order),
            _ => null,
        };
    }

    /// <summary>The date, or null if there is none such in the years that a campaign may use.</summary>
    public static DateTime? Date(int year, int month, int day) =>
        year is >= 1900 and <= 2999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;

    /// <summary>The Monday of an ISO week.</summary>
    public static DateTime? Week(int year, int week) =>
        Date(year, 1, 1) is not null && week >= 1 && week <= ISOWeek.GetWeeksInYear(year)
            ? ISOWeek.ToDateTime(year, week, DayOfWeek.Monday)
            : null;

    private static DateTime? InOrder(Number first, Number second, Number third, DateOrder order) => order switch
    {
        DateOrder.Dmy => Date(third.Year, second.Value, first.Value),
        DateOrder.Mdy => Date(third.Year, first.Value, second.Value),
        _ => first.Length == 2 ? Date(first.Year, second.Value, third.Value) : null,
    };

    private static DateTime? PartOfYear(int year, int part, Parts parts, string text, TimeHint hint) =>
        parts.IsQuarter ? Date(year, (3 * part) - 2, 1)
        : parts.IsWeek || hint == TimeHint.Week ? Week(year, part)
        : hint == TimeHint.Month || !WrittenNumber.TryParse(text, out _) ? Date(year, part, 1)
        : null;

    private readonly record struct Number(int Value, int Length)
    {
        private const int BuddhistEra = 543;

        /// <summary>In full, and in the common era where a Thai spreadsheet has written 2568.</summary>
        public int Year => (Length, Value) switch
        {
            (2, < 70) => 2000 + Value,
            (2, _) => 1900 + Value,
            (_, >= 2500 and < 2650) => Value - BuddhistEra,
            _ => Value,
        };
    }

    private sealed class Parts
    {
        public List<Number> Numbers { get; } = [];

        public int Month { get; private set; }

        public bool IsWeek { get; private set; }

        public bool IsQuarter { get; private set; }

        /// <summary>Null if the text holds anything that a date does not.</summary>
        public static Parts? Of(ReadOnlySpan<char> text)
        {
            var parts = new Parts();
            for (text = text.TrimStart(Punctuation); !text.IsEmpty; text = text.TrimStart(Punctuation))
            {
                bool isNumber = char.IsAsciiDigit(text[0]);
                int length = 0;
                while (length < text.Length && (isNumber ? char.IsAsciiDigit(text[length]) : IsOfWord(text[length])))
                {
                    length++;
                }

                if (isNumber)
                {
                    parts.Numbers.Add(new Number(TimeText.Digits(text[..length]), length));
                }
                else if (length == 0 || !parts.TryAdd(Phrases.Key(text[..length])))
                {
                    return null;
                }

                text = text[length..];
            }

            return parts;
        }

        private static bool IsOfWord(char letter) => char.IsLetter(letter) || Letters.IsAccent(letter);

        private bool TryAdd(string word)
        {
            // The last month wins, since 'mar' is also Tuesday in three languages.
            int month = DateWords.Month(word);
            Month = month > 0 ? month : Month;
            IsWeek |= DateWords.Weeks.Contains(word);
            IsQuarter |= word == "q";
            return month > 0 || word == "q" || DateWords.Weeks.Contains(word) || DateWords.IsFiller(word);
        }
    }
}
