using Satchel.Documents;
using Satchel.Files.Documents;
using Satchel.Files.Logs;
using Satchel.Files.Tables;
using Satchel.Json;

namespace Satchel.Files.Campaigns;

/// <summary>The one door from a campaign to the disk. It keeps account of what was read, and what the reading assumed.</summary>
/// <param name="campaignPath">The campaign's file.</param>
/// <param name="progress">Told the share of each table that has been read.</param>
internal sealed class Sources(string campaignPath, Action<double>? progress = null) : SpecSources
{
    public List<string> Inputs { get; } = [];

    public List<string> Notes { get; } = [];

    public string ReadCampaign()
    {
        string path = Existing(campaignPath);
        byte[] bytes = ReadBounded(path);
        if (TextDecoding.Detect(bytes) == TextDecoding.Legacy)
        {
            Warnings.Add((null, "The file was read as Windows-1252. If names look wrong, save it as UTF-8."));
        }

        string text = TextDecoding.Decode(bytes);
        return text.AsSpan().TrimEnd('\0').Contains('\0')
            ? throw SatchelException.Invalid(null, $"{path} is not a text file, but a campaign is YAML or JSON.")
            : text;
    }

    /// <summary>The file that a value names, relative to the campaign's.</summary>
    public string PathOf(Value name)
    {
        string typed = name.Text("a file's name");
        if (string.IsNullOrWhiteSpace(typed) || typed.Any(char.IsControl))
        {
            throw name.Refuse("a file's name");
        }

        // A campaign that was written on Windows runs elsewhere too.
        return name.Blame(() => Existing(Path.Combine(Path.GetDirectoryName(campaignPath) ?? "", typed.Replace('\\', '/'))));
    }

    /// <summary>Reads the demand table that a value names: a file, or <c>{ file, column, … }</c>.</summary>
    public override (IReadOnlyList<double?> Values, DateTime? Start) ReadSeries(Value table, CampaignSpec? spec)
    {
        var (path, options) = SeriesTable(table);
        var series = table.Blame(() => DemandTable.Read(path, options.For(spec!)));
        Remark(table, path, series.Notes, series.Warnings);
        return (series.Values, series.Start);
    }

    public override IReadOnlyList<ArmOutcome> ReadPrior(Value log, CampaignSpec spec)
    {
        var rows = ReadLog(log, spec);
        if (rows.Flaw == LogFlaw.None)
        {
            return LogPrior.Of(rows, spec);
        }

        Warnings.Add((log.Field, "The prior would mislead, so the campaign starts without it."));
        return [];
    }

    /// <summary>Reads the log that a value names: a file, or <c>{ file, map, … }</c>.</summary>
    public Log ReadLog(Value table, CampaignSpec spec)
    {
        var keys = table.IsMap ? table.Section(Keys.Log) : null;
        string path = PathOf(keys?.Required("file") ?? table);
        var pairs = keys?["map"]?.Entries("{ arm: segment, reward: spend }")
            .Select(pair => (pair.Key, pair.Value.Text("a column's name")));
        var remarks = new Remarks();
        var (options, visitors) = (Choosing(table, keys), Visitors(keys));
        var log = table.Blame(() => LogTable.Read(path, spec, options, new ColumnMap(pairs ?? []), remarks, visitors));
        Remark(table, path, remarks.Notes, remarks.Warnings);
        return log;
    }

    /// <summary>Reads a table with fixed columns, which a value names: a file, or <c>{ file, sheet, … }</c>.</summary>
    public T ReadPlainTable<T>(Value table, Func<string, TableOptions, Remarks, T> read)
    {
        var keys = table.IsMap ? table.Section(Keys.PlainTable) : null;
        string path = PathOf(keys?.Required("file") ?? table);
        var remarks = new Remarks();
        var result = table.Blame(() => read(path, Dialect(table, keys), remarks));
        Remark(table, path, remarks.Notes, remarks.Warnings);
        return result;
    }

    private (string Path, TableOptions Options) SeriesTable(Value table)
    {
        var keys = table.IsMap ? table.Section(SeriesJson.TableKeys) : null;
        string path = PathOf(keys?.Required("file") ?? table);
        var options = Choosing(table, keys) with
        {
            Column = keys?["column"]?.Text(),
            Time = keys?["time"]?.Text(),
            Missing = keys?["missing"]?.Choice<MissingDemand>(),
        };
        return (path, options);
    }

    private VisitorSource? Visitors(Section? log)
    {
        if (log?["visitors"] is not { } table)
        {
            return log?["evenShares"] is { } alone ? throw alone.Refuse("left out, or stand beside 'visitors'") : null;
        }

        bool isRows = !table.IsMap && table.Text() == VisitorSource.Rows;
        var (path, options) = isRows ? ((string?)null, new TableOptions()) : SeriesTable(table);
        return new VisitorSource(path, options) { EvenShares = log["evenShares"]?.Truth() ?? false };
    }

    /// <summary>The options of a table whose rows have times and may be chosen.</summary>
    private TableOptions Choosing(Value table, Section? keys) => Dialect(table, keys) with
    {
        DateOrder = keys?["dateOrder"]?.Choice<DateOrder>(),
        Where =
        [
            .. from pair in keys?["where"]?.Entries("{ Currency: eur }") ?? []
               from value in pair.Value.IsList ? pair.Value.List(item => item.Text()) : [pair.Value.Text()]
               select (pair.Key, value),
        ],
    };

    private TableOptions Dialect(Value table, Section? keys) => new()
    {
        Key = table.Field,
        Progress = progress,
        Sheet = keys?["sheet"]?.Text(),
        Decimal = keys?["decimal"]?.Choice<DecimalMark>(),
        Encoding = keys?["encoding"]?.Text(),
    };

    private void Remark(Value table, string path, IEnumerable<string> notes, IEnumerable<string> warnings)
    {
        Notes.AddRange(notes.Select(note => $"{path}: {note}"));
        Warnings.AddRange(warnings.Select(warning => ((string?)table.Field, $"{path}: {warning}")));
    }

    /// <summary>Reads no more than the limit, even from a pipe whose length is not known.</summary>
    private static byte[] ReadBounded(string path)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var bytes = new MemoryStream();
            byte[] chunk = new byte[64 * 1024];
            while (bytes.Length <= DocumentLimits.Bytes && file.Read(chunk) is > 0 and var count)
            {
                bytes.Write(chunk, 0, count);
            }

            return bytes.Length <= DocumentLimits.Bytes
                ? bytes.ToArray()
                : throw SatchelException.Invalid(
                    null,
                    $"{path} is larger than {DocumentLimits.Bytes >> 20} MB, which is the limit. Move long lists into tables.");
        }
        catch (UnauthorizedAccessException)
        {
            throw SatchelException.Invalid(null, $"{path} cannot be read: permission is denied.");
        }
    }

    private string Existing(string path)
    {
        if (!File.Exists(path))
        {
            string fault = Directory.Exists(path) ? "is a folder, not a file" : "does not exist";
            throw SatchelException.Invalid(null, $"{path} {fault}.");
        }

        Inputs.Add(path);
        return path;
    }
}
