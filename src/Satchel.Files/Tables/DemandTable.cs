using System.Globalization;

namespace Satchel.Files.Tables;

/// <summary>Reads demand by period from a table.</summary>
internal static class DemandTable
{
    public static DemandSeries Read(string path, TableOptions options)
    {
        string[][] rows = [.. TextDecoding.ReadAllText(path, options.Encoding).Split('\n', StringSplitOptions.TrimEntries)
            .Where(line => line.Length > 0).Select(line => line.Split(','))];
        double?[] values = [.. rows.Skip(1).Select(row => Number(row[^1], path))];
        var series = new DemandSeries(values) { Column = rows[0][^1] };
        if (rows.Length < 3 || !DateTime.TryParse(rows[1][0], CultureInfo.InvariantCulture, out var first))
        {
            return series;
        }

        int seconds = (int)(DateTime.Parse(rows[2][0], CultureInfo.InvariantCulture) - first).TotalSeconds;
        var length = seconds % 86_400 == 0 ? new PeriodLength(seconds / 86_400, TimeUnit.Day) : new(seconds, TimeUnit.Second);
        return series with { Start = first, First = rows[1][0], Last = rows[^1][0], PeriodLength = length };
    }

    private static double? Number(string text, string path) =>
        text.Length == 0 ? null
        : double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? value
        : throw SatchelException.Invalid(null, $"{path}: '{text}' is not a number.");
}
