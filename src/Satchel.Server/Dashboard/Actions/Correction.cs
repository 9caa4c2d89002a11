using Satchel.Reports;
using Satchel.Server.Dashboard.Parts;

namespace Satchel.Server.Dashboard.Actions;

/// <summary>Records the outcome that a person typed, in place of whatever stands.</summary>
internal static class Correction
{
    public static DecisionRecord Find(Campaign campaign, string id) =>
        campaign.State.Find(id)
        ?? throw new SatchelException(
            Refusal.NotFound, "id", $"The campaign '{campaign.Spec.Name}' has no decision '{Check.Printable(id)}'.");

    /// <summary>The name of a field in the form. Arms and resources go by index, since field names ignore letter case.</summary>
    public static string Field(string what, int arm, int? resource = null) =>
        FormattableString.Invariant($"{what}.{arm}.{resource}");

    /// <summary>The arms that a decision's form has fields for. <c>none</c> is one only if it was the whole answer.</summary>
    public static int[] ArmsOf(DecisionRecord record, Terms terms)
    {
        var named = record.Decision.Shares?.Keys.Where(arm => arm != Arm.None) ?? [record.Decision.Arm!];
        int[] arms = [.. named.Union(record.Outcome?.Arms?.Select(part => part.Arm) ?? []).Select(terms.IndexOfArm)];
        return arms.Length > 0 ? arms : [Terms.None];
    }

    public static bool IsByArm(DecisionRecord record) =>
        record is { Decision: { Shares: not null, Reason: null } } or { Outcome.Arms.Count: > 0 };

    public static async Task<string> RecordAsync(
        ICampaigns campaigns, Terms terms, DecisionRecord record, Form form, CancellationToken cancellation)
    {
        var (name, id, outcome) = (terms.Spec.Name, record.Decision.Id, Read(form, terms, record));
        if (!record.AwaitsUse && record.Has(outcome, terms))
        {
            return "That outcome already stands, so nothing changed.";
        }

        // A revision would outrank the caller's later outcomes, so one is used only where nothing less would count.
        long next = Math.Min(record.Revision, long.MaxValue - 1) + 1;
        var (applied, flags) = IsPart(outcome, record, terms)
            ? await campaigns.RecordPartAsync(
                name, PartOf(id, outcome) with { Revision = record.HasUse ? next : null }, cancellation)
            : await campaigns.RecordAsync(
                name, new(id, outcome with { Revision = record.Accepts(outcome, terms) ? null : next }), cancellation);
        if (!applied)
        {
            throw SatchelException.Conflict("revision", $"Nothing changed: the outcome that now stands outranks this one.");
        }

        return flags.Count == 0
            ? $"The outcome of {id} is saved."
            : $"The outcome of {id} is saved, and flagged: {Readable.List(flags.Select(Wording.Of))}.";
    }

    /// <summary>
    /// A use alone leaves the reward to come. A reward beside a running total leaves the hold. A reward that stands cannot be
    /// blanked: that is refused as a whole outcome, since a part would keep it.
    /// </summary>
    private static bool IsPart(Outcome outcome, DecisionRecord record, Terms terms) => outcome.Reward is null
        ? !record.IsRated && record.Decision.Reason is null
            && (outcome.Arms?.Any(arm => !arm.IsRated) ?? outcome.Used.Count > 0)
        : record is { IsOpen: true, Outcome: { } soFar } && terms.Resources.All(each => soFar.Used[each] == outcome.Used[each]);

    private static PartRequest PartOf(string id, Outcome outcome) => new(id)
    {
        Demand = outcome.Demand,
        Served = outcome.Served,
        Reward = outcome.Reward,
        Used = outcome is { Reward: null, Arms: null } ? outcome.Used : null,
        Arms = outcome.Arms?.Select(PartOf).ToArray(),
    };

    private static ArmPart PartOf(ArmOutcome arm) =>
        new(arm.Arm) { Served = arm.Served, Reward = arm.IsRated ? arm.Reward : null, Used = arm.Used };

    private static Outcome Read(Form form, Terms terms, DecisionRecord record)
    {
        var outcome = new Outcome { Demand = form.Units("demand", "Demand") };
        int[] arms = ArmsOf(record, terms);
        if (IsByArm(record))
        {
            return outcome with { Arms = [.. arms.Select(arm => ReadArm(form, terms, arm))] };
        }

        return outcome with
        {
            Served = form.Units(Field("served", arms[0]), "Served"),
            Reward = form.Reward(Field("reward", arms[0]), "Reward"),
            Used = ReadUsed(form, terms, arms[0]),
        };
    }

    private static ArmOutcome ReadArm(Form form, Terms terms, int arm)
    {
        var (served, reward) = ($"Served of {terms.NameOf(arm)}", $"Reward of {terms.NameOf(arm)}");
        return ArmOutcome.SoFar(
            terms.NameOf(arm),
            form.Units(Field("served", arm), served) ?? throw Form.Missing(served),
            form.Reward(Field("reward", arm), reward),
            ReadUsed(form, terms, arm));
    }

    private static Amounts ReadUsed(Form form, Terms terms, int arm) =>
    [
        .. from resource in terms.Resources.Index()
           let amount = form.Amount(Field("used", arm, resource.Index), $"{resource.Item} used")
           where amount is not null
           select (resource.Item, amount.Value),
    ];
}
