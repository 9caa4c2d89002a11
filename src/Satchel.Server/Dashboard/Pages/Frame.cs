using Satchel.Reports;
using Satchel.Server.Http;

namespace Satchel.Server.Dashboard.Pages;

/// <summary>What every page has around its content. Updates replace only what is inside <c>main</c>.</summary>
internal sealed class Frame(bool hasKeys, bool isDemo)
{
    private static readonly Html Head = Html.Of($"""
        <link rel="icon" href="{Asset.Icon.Url}">
        <link rel="stylesheet" href="{Asset.Styles.Url}">
        <script type="module" src="{Asset.Script.Url}"></script>
        """);

    private static readonly Html SignOut =
        Html.Of($"<form method='post' action='{Paths.SignOut}'><button>Sign out</button></form>");

    private static readonly Html DemoNote =
        Html.Of($"<p class='demo'>A demo on a simulated market. Try anything: nothing is kept.</p>");

    /// <summary>Sends a page that updates by itself.</summary>
    public Task SendLiveAsync(HttpContext context, string title, Html content) => SendAsync(context, title, content, Html.Of($"""
        <span id="pulse" role="status"></span><button id="hold" type="button" hidden>Stop updates</button>
        {(hasKeys ? SignOut : Html.Empty)}
        """));

    public Task SendAsync(HttpContext context, string title, Html content, Html? controls = null)
    {
        var demo = isDemo ? DemoNote : Html.Empty;
        context.Response.ContentType = "text/html; charset=utf-8";
        string page = Page.Document($"{title} · Satchel", Head, Html.Of($"""
            <header class="top"><div>
            <a class="home" href="/"><img src="{Asset.Icon.Url}" alt="">Satchel</a>{controls}
            </div></header>
            {demo}<main>{content}</main>
            <p id="toast" role="status"></p>
            """));
        return context.Response.WriteAsync(context.Request.Prefixed(page));
    }
}
