using System.Globalization;
using Satchel.Files.Tables;

namespace Satchel.Files.Tests.Tables;

/// <summary>A temporary folder in which tests save tables and read them back.</summary>
internal sealed class TableFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("satchel-test-");

    /// <summary>Options from flags such as <c>--column Visits</c>.</summary>
    public static TableOptions Options(string flags) =>
        flags.Split("--", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(flag => flag.Split(' ', 2))
            .Aggregate(new TableOptions(), (options, flag) => flag[0] switch
            {
                "column" => options with { Column = flag[1] },
                "time" => options with { Time = flag[1] },
                "where" => options with { Where = [(flag[1].Split('=')[0], flag[1].Split('=')[1])] },
                "sheet" => options with { Sheet = flag[1] },
                "period-length" => options with { PeriodLength = PeriodLength.Parse(flag[1]) },
                "timezone" => options with { Timezone = flag[1] },
                "date-order" => options with { DateOrder = Words.Parse<DateOrder>(flag[1], flag[0]) },
                "decimal" => options with { Decimal = Words.Parse<DecimalMark>(flag[1], flag[0]) },
                "missing" => options with { Missing = Words.Parse<MissingDemand>(flag[1], flag[0]) },
                "encoding" => options with { Encoding = flag[1] },
                _ => throw new ArgumentException(flag[0], nameof(flags)),
            });

    /// <summary>A series in brief: <c>2025-03-01 1d: 5 ? 7</c>, where ? is unknown.</summary>
    public static string Brief(DemandSeries series)
    {
        string values = string.Join(' ', series.Values.Select(value => value?.ToString(CultureInfo.InvariantCulture) ?? "?"));
        return series.First is null ? values : $"{series.First} {series.PeriodLength}: {values}";
    }

    public string Save(byte[] bytes)
    {
        string path = Path.Combine(_folder.FullName, Path.GetRandomFileName());
        File.WriteAllBytes(path, bytes);
        return path;
    }

    public string Save(string text) => Save(System.Text.Encoding.UTF8.GetBytes(text));

    public DemandSeries Read(string text, string flags = "") => DemandTable.Read(Save(text), Options(flags));

    public DemandSeries Read(byte[] bytes, string flags = "") => DemandTable.Read(Save(bytes), Options(flags));

    public void Dispose() => _folder.Delete(recursive: true);
}
