using Satchel.Documents;

namespace Satchel.Json;

/// <summary>
/// What lies beyond a campaign's text: the tables that it names, and what its reading finds beside the terms. The library reads
/// no file, so here a table is refused.
/// </summary>
internal class SpecSources
{
    /// <summary>What was assumed and could be wrong.</summary>
    public List<(string? Field, string Message)> Warnings { get; } = [];

    /// <summary>Whether the text says <c>forecast: exact</c>, which is for a simulation and no part of the terms.</summary>
    public bool ExactForecast { get; set; }

    /// <summary>Reads the demand table that a value names.</summary>
    public virtual (IReadOnlyList<double?> Values, DateTime? Start) ReadSeries(Value table, CampaignSpec? spec) =>
        throw NoFile(table);

    /// <summary>Reads the log that a value names, as the rows of a prior.</summary>
    public virtual IReadOnlyList<ArmOutcome> ReadPrior(Value log, CampaignSpec spec) => throw NoFile(log);

    /// <summary>Refuses what only a simulation can do.</summary>
    public CampaignSpec Live(CampaignSpec spec) => ExactForecast
        ? throw SatchelException.Invalid("forecast", $"forecast is 'exact', but only a simulation knows the demand to come.")
        : spec;

    private static SatchelException NoFile(Value table)
    {
        var name = table.IsMap ? table.Entries("").FirstOrDefault(entry => entry.Key == "file").Value : null;
        return (name ?? table).Refuse("a list, since a campaign that is sent as text cannot name a file");
    }
}
