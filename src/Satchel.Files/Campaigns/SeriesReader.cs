using Satchel.Files.Documents;
using Satchel.Files.Tables;

namespace Satchel.Files.Campaigns;

/// <summary>Reads demand by period as a list, <c>{ start, values }</c>, a file or <c>{ file, … }</c>.</summary>
internal static class SeriesReader
{
    public static DemandSeries Read(Value series, CampaignSpec spec, Sources sources)
    {
        if (series.IsList)
        {
            return OfList(series);
        }

        // Both forms' keys are known here, so that a misspelt one gets the right hint.
        if (series.IsMap && series.Section([.. Keys.Table, .. Keys.TimedList]) is var keys && keys["file"] is null
            && (keys["values"] ?? keys["start"]) is not null)
        {
            var timed = series.Section(Keys.TimedList);
            return OfList(timed.Required("values")) with { Start = timed["start"]?.Time() };
        }

        return sources.ReadTable(series, spec);
    }

    private static DemandSeries OfList(Value list) => new(list.List(item => item.IsNull ? (double?)null : item.Units()));
}
