namespace Satchel.Reports;

/// <summary>The one stylesheet of reports and the dashboard. Their markup has classes, and never a style attribute.</summary>
public static class Stylesheet
{
    /// <summary>The part that a chart takes with it into a file of its own.</summary>
    public static Html Charts { get; } = Read("charts.css");

    public static Html All { get; } = Html.Join(Read("page.css"), Charts);

    private static Html Read(string name) => Html.Resource(typeof(Stylesheet).Assembly, name);
}
