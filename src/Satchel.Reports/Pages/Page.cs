using System.Security.Cryptography;
using System.Text;

namespace Satchel.Reports;

/// <summary>Whole pages, and the blocks that they are made of.</summary>
public static class Page
{
    /// <summary>Shows charts' values under a pointer and the arrow keys. A page is whole without it.</summary>
    public static Html ChartScript { get; } = Html.Resource(typeof(Page).Assembly, "charts.js");

    /// <summary>One file that needs nothing else. Its policy forbids requests, and any script but its own.</summary>
    public static string Offline(string title, params IEnumerable<Html> body)
    {
        static string Hash(Html text) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes($"{text}")))}'";

        string policy = $"default-src 'none'; img-src data:; style-src {Hash(Stylesheet.All)}; script-src {Hash(ChartScript)}";
        var head = Html.Of($"""
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <link rel="icon" href="data:,">
            <style>{Stylesheet.All}</style>
            <script type="module">{ChartScript}</script>
            """);
        return Document(title, head, Html.Of($"<main><h1>{title}</h1>{body}</main>"));
    }

    /// <summary>A page whose <paramref name="head"/> brings its own styles, such as a link to <see cref="Stylesheet"/>.</summary>
    public static string Document(string title, Html head, Html body) => Html.Of($"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{title}</title>
        {head}
        </head>
        <body>{body}</body>
        </html>

        """).ToString();

    public static Html Section(string heading, params IEnumerable<Html> parts) =>
        Html.Of($"<section><h2>{heading}</h2>{parts}</section>\n");

    /// <summary>The result in plain words, in larger type.</summary>
    public static Html Lead(string text) => Html.Of($"<p class='lead'>{text}</p>");

    public static Html Paragraph(string text) => Html.Of($"<p>{text}</p>");

    public static Html Note(string text) => Html.Of($"<p class='note'>{text}</p>");

    /// <summary>Puts charts side by side where there is room.</summary>
    public static Html Grid(params IEnumerable<Html> cells) => Html.Of($"<div class='grid'>{cells}</div>");

    /// <summary>A row of headline numbers.</summary>
    public static Html Tiles(params IEnumerable<(string Label, string Value)> tiles) =>
        Html.Of($"<dl class='tiles'>{tiles.Select(Tile)}</dl>");

    /// <summary>A table whose first column names the row and whose others hold numbers. It scrolls if it is too wide.</summary>
    public static Html Table(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows) =>
        Table(headings, rows.Select(row => row.Select(Html.Text)));

    public static Html Table(IEnumerable<string> headings, IEnumerable<IEnumerable<Html>> rows) => Html.Of($"""
        <div class="table" tabindex="0"><table>
        <thead><tr>{headings.Select(heading => Html.Of($"<th scope='col'>{heading}</th>"))}</tr></thead>
        <tbody>{rows.Select(row => Html.Of($"<tr>{row.Select(Cell)}</tr>\n"))}</tbody>
        </table></div>
        """);

    private static Html Tile((string Label, string Value) tile) =>
        Html.Of($"<div><dt>{tile.Label}</dt><dd>{tile.Value}</dd></div>");

    private static Html Cell(Html content, int column) =>
        column == 0 ? Html.Of($"<th scope='row'>{content}</th>") : Html.Of($"<td>{content}</td>");
}
