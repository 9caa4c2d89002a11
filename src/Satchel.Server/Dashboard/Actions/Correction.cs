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
        var outcome = Read(form, terms, record);
        if (Stands(outcome, record, terms))
        {
            return "That outcome already stands, so nothing changed.";
        }

        // A revision would outrank the caller's later outcomes, so one is used only where nothing less would count.
        long next = Math.Min(record.Outcome?.Revision ?? 0, long.MaxValue - 1) + 1;
        long? revision = record.Accepts(outcome, terms) ? null : next;
        var request = new RecordRequest(record.Decision.Id, outcome with { Revision = revision });
        var (applied, flags) = await campaigns.RecordAsync(terms.Spec.Name, request, cancellation);
        if (!applied)
        {
            throw SatchelException.Conflict("revision", $"Nothing changed: the outcome that now stands outranks this one.");
        }

        return flags.Count == 0
            ? $"The outcome of {record.Decision.Id} is saved."
            : $"The outcome of {record.Decision.Id} is saved, and flagged: {Readable.List(flags.Select(Wording.Of))}.";
    }

    /// <summary>With no revision and no past, a record turns down nothing but its own outcome again.</summary>
    private static bool Stands(Outcome outcome, DecisionRecord record, Terms terms) =>
        record.Outcome is { } standing
        && !(record with { Outcome = standing with { Revision = null }, Replaced = [] }).Accepts(outcome, terms);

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
            Reward = form.Amount(Field("reward", arms[0]), "Reward"),
            Used = ReadUsed(form, terms, arms[0]),
        };
    }

    private static ArmOutcome ReadArm(Form form, Terms terms, int arm)
    {
        var (served, reward) = ($"Served of {terms.NameOf(arm)}", $"Reward of {terms.NameOf(arm)}");
        return new ArmOutcome(
            terms.NameOf(arm),
            form.Units(Field("served", arm), served) ?? throw Form.Missing(served),
            form.Amount(Field("reward", arm), reward) ?? throw Form.Missing(reward),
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
