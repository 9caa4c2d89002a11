using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Satchel.Reports;

/// <summary>
/// A piece of HTML or SVG. It can only be made from a template in the source, whose holes are escaped unless they are
/// <see cref="Html"/> themselves, so users' text stays text. Put quotes around a hole in an attribute.
/// </summary>
public sealed class Html
{
    private readonly string _markup;

    private Html(string markup) => _markup = markup;

    public static Html Empty { get; } = new("");

    /// <summary>Fills a template, such as <c>Html.Of($"&lt;h1&gt;{name}&lt;/h1&gt;")</c>.</summary>
    public static Html Of(Template template) => new(template.ToString());

    public static Html Text(string? text) => Of($"{text}");

    public static Html Join(params IEnumerable<Html> parts) => new(string.Concat(parts));

    /// <summary>Markup or a stylesheet that was compiled into the program.</summary>
    public static Html Resource(System.Reflection.Assembly assembly, string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return new(reader.ReadToEnd());
    }

    public override string ToString() => _markup;

    [InterpolatedStringHandler]
    public readonly struct Template(int literalLength, int formattedCount)
    {
        private readonly StringBuilder _markup = new(literalLength + (8 * formattedCount));

        public void AppendLiteral(string markup) => _markup.Append(markup);

        public void AppendFormatted<T>(T value, string? format = null) => _markup.Append(value switch
        {
            Html html => html._markup,
            IEnumerable<Html> parts => string.Concat(parts),
            IFormattable number => Escape(number.ToString(format, CultureInfo.InvariantCulture)),
            _ => Escape(value?.ToString() ?? ""),
        });

        public override string ToString() => _markup.ToString();

        private static string Escape(string text) =>
            WebUtility.HtmlEncode(text.Any(BreaksXml) ? string.Concat(text.Select(c => BreaksXml(c) ? '\uFFFD' : c)) : text);

        private static bool BreaksXml(char letter) => letter is (< ' ' and not ('\t' or '\n' or '\r')) or >= '\uFFFE';
    }
}
