using Satchel.Json;

namespace Satchel.Learning;

/// <summary>What a closed decision has to teach. An entry that is unknown teaches nothing, which is not the same as 0.</summary>
/// <param name="Outcome">The totals.</param>
/// <param name="HasUse">Whether its use is known.</param>
internal readonly record struct Observation(Outcome Outcome, bool HasUse = true)
{
    public static readonly Observation Nothing = new(new Outcome { Reward = 0 });

    /// <summary>Whether its reward is kept back for now. See <see cref="AwaitedRewards"/>.</summary>
    public bool IsWithheld { get; init; }

    /// <summary>Null if the record teaches nothing. Per request, expiry under <c>missing: zero</c> is a lesson too.</summary>
    public static Observation? Of(DecisionRecord record, bool perRequest)
    {
        bool expiryTeaches = perRequest && record.Expired;
        bool restWasFree = expiryTeaches && record.Decision.Missing == MissingOutcome.Zero;
        return record.Outcome switch
        {
            { } outcome => new Observation(outcome, !record.AwaitsUse || restWasFree),
            _ when restWasFree => Nothing,
            _ when expiryTeaches && record.Decision.MissingReward == MissingReward.Zero => new(new Outcome(), HasUse: false),
            _ => null,
        };
    }

    public static void Save(BinaryWriter writer, Observation? observation)
    {
        writer.Write(observation is { Outcome: var outcome } ? JsonText.Of(outcome, OutcomeJson.Write) : "");
        writer.Write(observation?.HasUse ?? false);
    }

    public static Observation? Restore(BinaryReader reader) => (reader.ReadString(), reader.ReadBoolean()) switch
    {
        ("", _) => null,
        var (outcome, hasUse) => new Observation(JsonText.Parse(outcome, OutcomeJson.Read), hasUse),
    };

    public bool KnowsReward(Decision decision, bool isRated) =>
        !IsWithheld && (isRated || decision.MissingReward == MissingReward.Zero);
}
