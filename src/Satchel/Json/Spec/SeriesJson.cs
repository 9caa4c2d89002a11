using System.Text.Json;
using Satchel.Documents;

namespace Satchel.Json;

/// <summary>Demand by period: a list, <c>{ start, values }</c>, a file or <c>{ file, … }</c>.</summary>
internal static class SeriesJson
{
    public static readonly string[] ListKeys = ["start", "values"];
    public static readonly string[] TableKeys =
        ["file", "column", "time", "where", "sheet", "dateOrder", "decimal", "encoding", "missing"];

    public static (IReadOnlyList<double?> Values, DateTime? Start) Read(Value series, CampaignSpec? spec, SpecSources sources)
    {
        if (series.IsList)
        {
            return (ReadList(series), null);
        }

        // Both forms' keys are known here, so that a misspelt one gets the right hint.
        if (!series.IsMap || series.Section([.. TableKeys, .. ListKeys]) is not { } keys || keys["file"] is not null
            || (keys["values"] ?? keys["start"]) is null)
        {
            return sources.ReadSeries(series, spec);
        }

        // An empty history is stored as its start alone.
        var timed = series.Section(ListKeys);
        if (!timed.Has("values"))
        {
            sources.Warnings.Add((series.Field, $"{series.Field} has a start but no values."));
        }

        return (timed.Has("values") ? ReadList(timed.Required("values")) : [], timed["start"]?.Time());
    }

    public static DemandSpec ReadHistory(DemandSpec demand, Value history, Reading reading)
    {
        var (values, start) = Read(history, reading.Spec, reading.Sources);
        return demand with { History = values, HistoryStart = start };
    }

    public static void WriteHistory(Utf8JsonWriter json, string key, DemandSpec demand)
    {
        if (demand.History.Count > 0 || demand.HistoryStart is not null)
        {
            json.WriteStartObject(key);
            json.WriteTime("start", demand.HistoryStart);
            json.WriteArray("values", demand.History, WriteNumberOrNull);
            json.WriteEndObject();
        }
    }

    private static double?[] ReadList(Value list) => list.List(item => item.IsNull ? (double?)null : item.Units());

    private static void WriteNumberOrNull(Utf8JsonWriter json, double? value)
    {
        if (value is { } number)
        {
            json.WriteNumberValue(number);
        }
        else
        {
            json.WriteNullValue();
        }
    }
}
