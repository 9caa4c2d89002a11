using System.Security.Cryptography;
using System.Text;
using Satchel.Reports;

namespace Satchel.Server.Dashboard;

/// <summary>A file that is built into the program. Its address changes with its content, so a browser may keep it.</summary>
internal sealed class Asset(string name, string mediaType, Html? before = null)
{
    private readonly byte[] _bytes = Encoding.UTF8.GetBytes($"{before}{Html.Resource(typeof(Asset).Assembly, name)}");

    public static Asset Styles { get; } = new("dashboard.css", "text/css", before: Stylesheet.All);

    public static Asset Script { get; } = new("dashboard.js", "text/javascript", before: Page.ChartScript);

    public static Asset Icon { get; } = new("icon.svg", "image/svg+xml");

    public string Url => field ??= $"{Path}?v={Convert.ToHexStringLower(SHA256.HashData(_bytes), 0, 6)}";

    private string Path => $"/assets/{name}";

    public static void MapAll(IEndpointRouteBuilder routes)
    {
        foreach (var asset in new[] { Styles, Script, Icon })
        {
            routes.MapGet(asset.Path, asset.SendAsync);
        }
    }

    private async Task SendAsync(HttpContext context)
    {
        // While servers of two releases share an address, one may be asked for the other's file.
        bool current = Path + context.Request.QueryString == Url;
        context.Response.Headers.CacheControl = current ? "max-age=31536000, immutable" : "no-store";
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.ContentType = $"{mediaType}; charset=utf-8";
        context.Response.ContentLength = _bytes.Length;
        await context.Response.Body.WriteAsync(_bytes);
    }
}
