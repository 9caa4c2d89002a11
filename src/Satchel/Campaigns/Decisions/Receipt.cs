using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>The answer to an outcome.</summary>
/// <param name="Applied">False if it changed nothing: it was a repeat, was already replaced, or lost to a revision.</param>
/// <param name="Flags">What is odd about the outcome that now stands.</param>
[JsonConverter(typeof(SatchelJsonConverter))]
public readonly record struct Receipt(bool Applied, IReadOnlyList<OutcomeFlag> Flags)
{
    /// <summary>Set if the report, or a total in it, was ignored for want of a revision above this one.</summary>
    public long? StandingRevision { get; init; }

    /// <summary>What a caller should do about the flags that mean lost information, and about a revision that stands.</summary>
    public IReadOnlyList<CampaignWarning> Warnings => StandingRevision > 0
        ? [.. FlagWarnings, new("outranked", $"The revision {StandingRevision} stands. To replace it, give a higher one.")]
        : FlagWarnings;

    private IReadOnlyList<CampaignWarning> FlagWarnings => Flags is null or [] ? [] :
        [.. Flags.Where(flag => AdviceOn(flag) is not null).Select(flag => new CampaignWarning(flag.Word(), AdviceOn(flag)!))];

    private static string? AdviceOn(OutcomeFlag flag) => flag switch
    {
        OutcomeFlag.DroppedUse =>
            "The outcome left out a resource that was reported before, which no longer counts. To keep it, record in parts.",
        OutcomeFlag.NeedsRevision =>
            "A report that had been replaced came again, and was taken for a slow retry. If it is meant, give it a revision.",
        _ => null,
    };
}
