namespace Satchel.Server.Dashboard;

/// <summary>The dashboard's addresses.</summary>
internal static class Paths
{
    public const string SignIn = "/sign-in";
    public const string SignOut = "/sign-out";

    private const string Campaigns = "/campaigns/";

    public static string Campaign(string name) => Campaigns + Uri.EscapeDataString(name);

    public static string Decision(string campaign, string id) => $"{Campaign(campaign)}/decision?id={Uri.EscapeDataString(id)}";

    /// <summary>Whether a browser may be sent there after it signs in. Nothing that passes can lead to another site.</summary>
    public static bool IsPage(string path) =>
        path.StartsWith(Campaigns, StringComparison.Ordinal) && !path.AsSpan().ContainsAnyExceptInRange('!', '~');
}
