using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>What an export holds.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public enum ExportFormat
{
    /// <summary>The outcomes as they stand: a log for backtests, priors and spreadsheets.</summary>
    Csv,

    /// <summary>Every event, oldest first, as one JSON object a line.</summary>
    Jsonl,
}

/// <summary>Which of a campaign's history to export. By default its whole log, in CSV.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record ExportRequest
{
    /// <summary>The log or the events.</summary>
    public ExportFormat Format { get; init => field = Check.Defined(value, "format"); }

    /// <summary>Of events: start after the one of this <see cref="CampaignEvent.Sequence"/>.</summary>
    public long? After { get; init => field = AtLeast(0, value, "after"); }

    /// <summary>Of events: the most to write.</summary>
    public long? Limit { get; init => field = AtLeast(1, value, "limit"); }

    internal ExportRequest Checked() => Format == ExportFormat.Csv && (After ?? Limit) is not null
        ? throw SatchelException.Invalid("format", $"after and limit count events, so they need the format jsonl.")
        : this;

    private static long? AtLeast(long least, long? value, string name) =>
        value < least ? throw SatchelException.Invalid(name, $"{name} is {value}, but it must be at least {least}.") : value;
}
