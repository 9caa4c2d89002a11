using Microsoft.AspNetCore.Http.Features;
using Satchel.Files;

namespace Satchel.Server.Http;

/// <summary>What a request's path and query say.</summary>
internal static class RouteValues
{
    /// <summary>The template of a campaign's path, which its other routes extend.</summary>
    public const string Campaign = "/v1/campaigns/{name}";

    public static string CampaignName(this HttpContext context) => (string)context.Request.RouteValues["name"]!;

    public static string DecisionId(this HttpContext context) => (string)context.Request.RouteValues["id"]!;

    /// <summary>
    /// An arm such as <c>vendor/model</c> has a slash. Kestrel leaves <c>%2F</c> as it is but decodes <c>%252F</c> to the same,
    /// so only the path as it was sent tells the two apart.
    /// </summary>
    public static string ArmInPath(this HttpContext context)
    {
        context.AllowQuery();
        string routed = (string)context.Request.RouteValues["arm"]!;
        string sent = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.Split('?')[0];
        return sent.TrimEnd('/').Split('/') is [.., "arms", var arm, "evidence"] ? Uri.UnescapeDataString(arm) : routed;
    }

    public static string ArmInQuery(this HttpContext context)
    {
        context.AllowQuery("arm");
        return context.Request.Query["arm"] is [{ } arm]
            ? arm
            : throw SatchelException.Invalid("arm", $"Name one arm, as ?arm=NAME.");
    }

    /// <summary>
    /// Refuses a query with anything but these, since a filter that is ignored gives a wrong answer in silence.
    /// </summary>
    public static void AllowQuery(this HttpContext context, params string[] known)
    {
        if (context.Request.QueryString.HasValue
            && context.Request.Query.Keys.FirstOrDefault(key => !known.Contains(key)) is { } unknown)
        {
            string hint = known.Length > 0 ? Spelling.Hint(unknown, known) : "This route takes none.";
            throw SatchelException.Invalid("query", $"The query parameter '{Check.Printable(unknown)}' is unknown. {hint}");
        }
    }

    public static long? WholeInQuery(this HttpContext context, string key, long least) =>
        context.Request.Query.TryGetValue(key, out var text)
            ? NumberText.Whole(text.ToString(), least, long.MaxValue, key)
            : null;
}
