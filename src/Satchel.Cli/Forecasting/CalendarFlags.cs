using System.CommandLine;
using System.Text.Json;
using Satchel.Cli.Hosting;
using Satchel.Documents;
using Satchel.Forecasting;
using Satchel.Json;

namespace Satchel.Cli.Forecasting;

/// <summary>The flags that stand for a campaign's <c>demand.holidays</c> and <c>demand.events</c>.</summary>
internal sealed class CalendarFlags
{
    public const string Example = "name=sale,from=2027-11-26,to=2027-11-29,times=3";

    private readonly Option<string?> _holidays = Flags.Parsed<string?>(
        "--holidays",
        "COUNTRY",
        "Learn and expect a country's public holidays, such as DE or US.",
        text => Holidays.Known(text, "--holidays"));

    private readonly Option<string[]> _events = Flags.Repeated(
        "--event", "name=N,from=A,to=B,times=X", "Unusual demand, past or ahead, in dates or periods. Repeat it for each.");

    public CalendarFlags(Command command)
    {
        command.Add(_holidays);
        command.Add(_events);
    }

    public DemandSpec Read(ParseResult arguments) => new()
    {
        Holidays = arguments.GetValue(_holidays),
        Events = [.. (arguments.GetValue(_events) ?? []).Select(ReadEvent)],
    };

    /// <summary>Reads the keys of a campaign file's event. The name may stand first with no key.</summary>
    private static DemandEvent ReadEvent(string text)
    {
        var pairs = text.Split(',').Select((pair, i) => pair.Split('=', 2, StringSplitOptions.TrimEntries) switch
        {
            [var key, var value] => (key, value),
            var alone => i == 0 ? ("name", alone[0]) : (alone[0], ""),
        });
        try
        {
            using var keys = JsonDocument.Parse(JsonText.Of(pairs, Write));
            return Document.Of(keys.RootElement).Read(DemandEventJson.Read);
        }
        catch (SatchelException refused)
        {
            throw SatchelException.Invalid(
                "--event", $"--event '{Check.Printable(text)}': {refused.Message} An event is written as {Example}.");
        }
    }

    private static void Write(Utf8JsonWriter json, IEnumerable<(string Key, string Value)> pairs)
    {
        json.WriteStartObject();
        foreach (var (key, value) in pairs)
        {
            json.WriteString(key, value);
        }

        json.WriteEndObject();
    }
}
