using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>A prediction of demand: either the total, or what is still to come.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record AdviceRequest
{
    /// <summary>The demand of the whole campaign, past periods included.</summary>
    public double? Total { get; init => field = Check.Units(value, "total"); }

    /// <summary>The demand still to come. It is kept as a total, so it counts down as demand arrives.</summary>
    public double? Remaining { get; init => field = Check.Units(value, "remaining"); }

    internal void GiveTo(Campaign campaign, DateTimeOffset now)
    {
        switch (Total, Remaining)
        {
            case ({ } total, null):
                campaign.Advise(now, total);
                break;
            case (null, { } remaining):
                campaign.AdviseRemaining(now, remaining);
                break;
            case (null, null):
                throw SatchelException.Invalid("total", $"Advice needs a number in total or remaining.");
            default:
                throw SatchelException.Invalid("remaining", $"Advice is either total or remaining. Give only one.");
        }
    }
}
