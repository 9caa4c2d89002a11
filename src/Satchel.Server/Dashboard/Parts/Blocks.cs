using Satchel.Reports;
using Satchel.Server.Dashboard.Views;

namespace Satchel.Server.Dashboard.Parts;

/// <summary>A row of a table. An update finds it by its key, so focus stays with it when rows come and go.</summary>
internal sealed record Row(string Key, IReadOnlyList<Html> Cells);

/// <summary>The sections, tables and forms that pages are made of. Whatever can hold focus has a key or an id above it.</summary>
internal static class Blocks
{
    public static Html Section(string id, string heading, params IEnumerable<Html> parts) =>
        Html.Of($"<section id='{id}'><h2>{heading}</h2>{parts}</section>\n");

    /// <summary>On a phone each row becomes a card, with the headings as labels.</summary>
    public static Html Table(string style, IReadOnlyList<string> headings, IEnumerable<Row> rows)
    {
        return Html.Of($"""
            <div class="table rows {style}" data-key="{style}"><table>
            <thead><tr>{headings.Select(heading => Html.Of($"<th scope='col'>{heading}</th>"))}</tr></thead>
            <tbody>{rows.Select(row => Html.Of($"<tr data-key='{row.Key}'>{row.Cells.Select(Cell)}</tr>"))}</tbody>
            </table></div>
            """);

        Html Cell(Html content, int column) =>
            column == 0
                ? Html.Of($"<th scope='row'>{content}</th>")
                : Html.Of($"<td data-label='{headings[column]}'>{content}</td>");
    }

    /// <summary>A form that changes a campaign. The script sends it, and shows a refusal at its foot.</summary>
    public static Html Action(string campaign, string action, Html fields) => Html.Of($"""
        <form class="action" data-key="{action}" method="post" action="{Paths.Campaign(campaign)}/{action}" autocomplete="off">
        {fields}<p class="fault" role="alert" data-own></p></form>
        """);

    /// <summary>A button that opens a form.</summary>
    /// <param name="spoken">The label for someone who cannot see what the button is beside.</param>
    public static Html Fold(string label, Html form, string? spoken = null) =>
        Html.Of($"<details class='fold'><summary aria-label='{spoken ?? label}'>{label}</summary>{form}</details>");

    public static Html Hidden(string name, string value) => Html.Of($"<input type='hidden' name='{name}' value='{value}'>");

    /// <summary>Not type=number, which reads 1,500 by the browser's locale and changes when it is scrolled over.</summary>
    /// <remarks>A phone's keypad for decimals has no minus.</remarks>
    public static Html NumberField(string label, string name, IFormattable? value = null, bool signed = false) => Html.Of($"""
        <label data-key="{name}">{label}<input name="{name}" inputmode="{(signed ? "text" : "decimal")}"
         value="{Exact(value)}"></label>
        """);

    public static Html Finder(Query query, string place, string label, string only) => Html.Of($"""
        <form class="finder" data-key="finder" role="search" action="#{place}">
        <label>{label}<input type="search" name="find" value="{query.Find}"></label>
        <label class="check"><input type="checkbox" name="only" {(query.Only ? "checked" : "")}>{only}</label>
        {(query.Budget == "" ? Html.Empty : Hidden("budget", query.Budget))}
        {(query.Last is null ? Html.Empty : Hidden("last", $"{query.Last}"))}<button>Show</button></form>
        """);

    public static Html Pager<T>(Paged<T> page, string place)
    {
        int shown = page.Before + page.Items.Count;
        return page.Count == 0 ? Page.Note("Nothing matches.") : page.Count == page.Items.Count ? Html.Empty : Html.Of($"""
            <nav class="pager" data-key="pager" aria-label="Pages">
            <span>{page.Before + 1:N0} to {shown:N0} of {page.Count:N0}</span>
            {(page.Before > 0 ? Link("Previous", -1) : Html.Empty)}{(shown < page.Count ? Link("Next", 1) : Html.Empty)}</nav>
            """);

        Html Link(string text, int step) =>
            Html.Of($"""
                <a class="button" data-key="{text}" href="{page.Query with { Page = page.Query.Page + step }}#{place}">{text}</a>
                """);
    }

    private static Html Exact(IFormattable? value) =>
        value is decimal amount ? Html.Of($"{amount:0.############}") : Html.Of($"{value}");
}
