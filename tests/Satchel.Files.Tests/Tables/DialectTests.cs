using System.Globalization;
using System.Text;
using Satchel.Files.Tables;

namespace Satchel.Files.Tests.Tables;

/// <summary>Seeded properties: a table reads the same in any dialect, and damage is refused in plain words.</summary>
public sealed class DialectTests : IDisposable
{
    private static readonly string[] DateFormats =
        [
            "yyyy-MM-dd",
            "yyyyMMdd",
            "dd/MM/yyyy",
            "M/d/yyyy",
            "dd.MM.yy",
            "M/d/yy",
            "d MMM yyyy",
            "ddd, MMMM d, yyyy",
            "yyyy/MM/dd HH:mm",
        ];

    private static readonly (string Decimal, string Group)[] Marks =
        [(".", ""), (",", ""), (".", ","), (",", "."), (",", "\u00A0"), (",", " "), (".", "'")];

    private readonly TableFolder _folder = new();

    [Fact]
    public void A_random_table_in_a_random_dialect_reads_back_the_same()
    {
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            var start = new DateTime(2020, 1, 1).AddDays(random.Next(2000));
            int places = random.Next(3);

            // The second value lies just below a thousand, or a table of whole numbers could be truly ambiguous.
            double[] values =
            [
                .. Enumerable.Range(0, random.Next(32, 70))
                    .Select(_ => Math.Round(Math.Pow(10, 7 * random.NextDouble()), places)),
            ];
            (values[1], values[2]) = (990, 1020);
            string text = Write(start, values, places, random);
            var encoding = Pick(random, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, TextDecoding.Legacy);
            byte[] bytes = [.. random.Next(2) == 0 ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];

            var series = Blame(text, () => _folder.Read(bytes));

            Assert.True(
                series.Values.SequenceEqual(values.Cast<double?>())
                && series.Start == start, $"{TableFolder.Brief(series)}\n{text}");
        }
    }

    [Fact]
    public void Mangled_bytes_are_read_or_refused_and_never_crash()
    {
        byte[][] samples = [.. Directory.GetFiles(ExportTests.Folder).Order().Select(File.ReadAllBytes)];
        int refused = 0;
        for (int seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            byte[] bytes = Mangle(Pick(random, samples), random);
            try
            {
                var series = _folder.Read(
                    bytes, Pick(random, "", "--column 2", "--period-length 1w", "--timezone Europe/Berlin --time 1"));
                Assert.All(series.Values, value => Assert.True(value is null or >= 0));
            }
            catch (SatchelException refusal)
            {
                Assert.DoesNotContain(refusal.Message, char.IsControl);
                refused++;
            }
        }

        Assert.InRange(refused, 300, 1400);
    }

    public void Dispose() => _folder.Dispose();

    internal static byte[] Mangle(byte[] sample, Random random)
    {
        var bytes = sample.ToList();
        for (int edits = 1 << random.Next(5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(random.Next(2) == 0 ? bytes.Count : Math.Min(bytes.Count, 80));
            int length = random.Next(Math.Min(bytes.Count - at, 1 << random.Next(14)) + 1);
            switch (random.Next(4))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.Insert(at, Pick(random, "\"\n\r,;\t#-.:/09 "u8.ToArray()));
                    break;
                case 2:
                    bytes.RemoveRange(at, length);
                    break;
                default:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
            }
        }

        return [.. bytes];
    }

    private static string Write(DateTime start, double[] values, int places, Random random)
    {
        var (decimalMark, groupMark) = Pick(random, Marks);
        var numbers = new NumberFormatInfo { NumberDecimalSeparator = decimalMark, NumberGroupSeparator = groupMark };
        var (dateFormat, currency) = (Pick(random, DateFormats), Pick(random, "{0}", "{0}", "${0}", "{0} €"));
        var (separator, quoteAll, timeFirst) = (Pick(random, ",", ";", "\t", "|"), random.Next(3) == 0, random.Next(4) > 0);
        string label = Pick(random, null, "Süd", "a, b; c");

        string Amount(double value) =>
            string.Format(CultureInfo.InvariantCulture, currency, value.ToString($"N{places}", numbers));
        string Line(string time, string text, string value) => string.Join(separator,
            (timeFirst ? new[] { time, text, value } : [text, value, time]).OfType<string>()
                .Select(cell => quoteAll || cell.Contains(separator, StringComparison.Ordinal) ? $"\"{cell}\"" : cell));

        string[] rows =
        [
            .. values.Select((value, day) =>
                Line(start.AddDays(day).ToString(dateFormat, CultureInfo.InvariantCulture), label, Amount(value))),
        ];
        Pick<Action<string[]>>(random, _ => { }, Array.Reverse, random.Shuffle)(rows);
        string[] lines =
        [
            .. Pick<string[]>(
                random, [], ["Monthly report, all shops", ""], ["# exported 2025-01-01", "# by: someone"], [$"sep={separator}"]),
            Line(
                Pick(random, "Date", "DAY", "when"), label is null ? null : "Région", Pick(random, "Visits", "value", "Entrées")),
            .. rows.SelectMany(row => random.Next(30) == 0 ? new[] { row, "" } : [row]),
            .. Pick<string[]>(
                random, [], [Line(Pick(random, "Total", "", "Gesamt"), label is null ? null : "", Amount(values.Sum()))]),
            .. Pick<string[]>(random, [], [""], ["", "Source: our shop"]),
        ];
        return string.Join(Pick(random, "\n", "\r\n", "\r"), lines);
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static DemandSeries Blame(string text, Func<DemandSeries> read)
    {
        try
        {
            return read();
        }
        catch (SatchelException refusal)
        {
            throw new InvalidOperationException($"{refusal.Message}\n{text}", refusal);
        }
    }
}
