using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>
/// A prediction of demand: either the total, or what is still to come. With <see cref="Low"/> and <see cref="High"/> it is
/// weighed against the forecaster and the demand seen. Without them it replaces the forecaster.
/// </summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record AdviceRequest
{
    /// <summary>The demand of the whole campaign, past periods included.</summary>
    public double? Total { get; init => field = Check.Units(value, "total"); }

    /// <summary>The demand still to come. It is kept as a total, so it counts down as demand arrives.</summary>
    public double? Remaining { get; init => field = Check.Units(value, "remaining"); }

    /// <summary>The low end of the 80% range: you expect less one time in ten. It counts what the guess counts.</summary>
    public double? Low { get; init => field = Check.Units(value, "low"); }

    /// <summary>The high end of the 80% range: you expect more one time in ten.</summary>
    public double? High { get; init => field = Check.Units(value, "high"); }

    internal void GiveTo(Campaign campaign, DateTimeOffset now) => campaign.Advise(now, this);

    /// <summary>The advice as it was given, on the total or on what remains.</summary>
    internal Advice Checked() => (Total, Remaining) switch
    {
        ({ } total, null) => Advice.Of(total, Low, High),
        (null, { } remaining) => Advice.Of(remaining, Low, High, "remaining"),
        (null, null) => throw SatchelException.Invalid("total", $"Advice needs a number in total or remaining."),
        _ => throw SatchelException.Invalid("remaining", $"Advice is either total or remaining. Give only one."),
    };
}
