namespace Satchel.Client;

/// <summary>The API's paths. A name that a path cannot carry is refused here, or it would lead to another route.</summary>
internal static class Routes
{
    public const string Campaigns = "v1/campaigns";

    public static string Campaign(string name) => FitsInPath(Check.Given(name))
        ? $"{Campaigns}/{Uri.EscapeDataString(name)}"
        : throw new SatchelException(Refusal.NotFound, "name", $"There is no campaign '{Check.Printable(name)}'.");

    public static string Advice(string name) => $"{Campaign(name)}/advice";

    public static string Outcome(string name, string id) => $"{Decision(name, id)}/outcome";

    public static string Decisions(string name) => $"{Campaign(name)}/decisions";

    public static string Outcomes(string name) => $"{Campaign(name)}/outcomes";

    public static string Decision(string name, string id) => Check.IsDecisionId(id)
        ? $"{Decisions(name)}/{Uri.EscapeDataString(id)}"
        : throw new SatchelException(Refusal.NotFound, "id", $"The campaign '{name}' has no decision '{Check.Printable(id)}'.");

    /// <summary>A query carries any name, and through any proxy, which a path does not.</summary>
    public static string Evidence(string name, string arm) => $"{Campaign(name)}/evidence?arm={Uri.EscapeDataString(arm)}";

    public static string Export(string name, ExportRequest request) => request.Format == ExportFormat.Csv
        ? $"{Campaign(name)}/log"
        : $"{Campaign(name)}/events?after={request.After ?? 0}&limit={request.Limit ?? long.MaxValue}";

    private static bool FitsInPath(string name) =>
        name is not ("" or "." or "..") && name.Length <= Limits.NameLength && !name.Contains('/') && !name.Any(char.IsControl);
}
