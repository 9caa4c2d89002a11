using Satchel.Files.Documents;
using Satchel.Files.Logs;

namespace Satchel.Files.Campaigns;

/// <summary>Reads <c>prior</c>: a log's file, or its rows, each with the log's columns as its keys.</summary>
internal static class PriorReader
{
    public static IReadOnlyList<ArmOutcome> Read(Value prior, CampaignSpec spec, Sources sources)
    {
        if (!prior.IsList)
        {
            return LogPrior.Of(sources.ReadLog(prior, spec), spec);
        }

        var amounts = new AmountsReader(spec.Budgets);
        var arms = new ArmNames(spec.Arms.Select(arm => arm.Name).Append(Arm.None));
        string[] columns = [.. Keys.PriorRow, .. spec.Budgets.Select(budget => budget.Resource)];
        return prior.List(row => ReadRow(row.Section(columns), arms, amounts));
    }

    private static ArmOutcome ReadRow(Section row, ArmNames arms, AmountsReader amounts)
    {
        var arm = row.Required("arm");
        return new ArmOutcome(
            arms.Find(arm.Text(), arm.Field), row["served"]?.Units() ?? 1, row.Required("reward").Amount(), amounts.Use(row));
    }
}
