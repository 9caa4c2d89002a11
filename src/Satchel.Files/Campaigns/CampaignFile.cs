using Satchel.Documents;
using Satchel.Files;
using Satchel.Files.Campaigns;
using Satchel.Files.Documents;
using Satchel.Json;
using Satchel.Policies;

namespace Satchel;

/// <summary>A campaign file in YAML or JSON. Every refusal names the file, the line, the value and the cause.</summary>
public sealed class CampaignFile
{
    private readonly Document _document;
    private readonly Sources _sources;

    private CampaignFile(Document document, Sources sources)
    {
        (_document, _sources) = (document, sources);
        Spec = document.Read(root => SpecJson.Read(root, sources));
    }

    /// <summary>The campaign's terms. Under <see cref="ExactForecast"/>, its forecaster is the default one.</summary>
    internal CampaignSpec Spec { get; }

    /// <summary>Whether the file says <c>forecast: exact</c>.</summary>
    internal bool ExactForecast => _sources.ExactForecast;

    /// <summary>The files that were read so far, this one included.</summary>
    internal IReadOnlyList<string> Inputs => _sources.Inputs;

    /// <summary>What was skipped or combined in the tables, as a matter of course.</summary>
    internal IReadOnlyList<string> Notes => _sources.Notes;

    /// <summary>What was assumed and could be wrong.</summary>
    internal IEnumerable<string> Warnings =>
        _sources.Warnings.Select(warning => _document.Locate(warning.Field, warning.Message));

    /// <summary>Reads a live campaign's terms from a file, with the history and the prior that it names.</summary>
    /// <param name="path">A YAML or JSON file. The files that it names are relative to it.</param>
    /// <param name="warn">Told what the reading assumed and could be wrong, such as the order of a table's dates.</param>
    /// <exception cref="SatchelException">A file is missing, or is not a campaign that can run.</exception>
    public static CampaignSpec Load(string path, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var file = Open(path);
        foreach (string warning in file.Warnings)
        {
            warn?.Invoke(warning);
        }

        return file.LiveSpec();
    }

    /// <summary>Reads a live campaign's terms from a text that came from elsewhere, and so may name no file.</summary>
    /// <exception cref="SatchelException">The text is not a campaign that can run.</exception>
    public static CampaignSpec Parse(string text)
    {
        var sources = new SpecSources();
        return DocumentText.Parse(text, file: null)
            .Read(root => PolicyCatalog.CheckNeeds(sources.Live(SpecJson.Read(root, sources))));
    }

    /// <summary>The same from a file's bytes, such as an upload's, in whichever encoding it was saved.</summary>
    /// <exception cref="SatchelException">The bytes are not a campaign that can run.</exception>
    public static CampaignSpec Parse(ReadOnlySpan<byte> bytes) => Parse(TextDecoding.Decode(bytes));

    /// <summary>Reads the campaign's terms, with its history and prior. The <c>simulation</c> key is not looked at yet.</summary>
    internal static CampaignFile Open(string path, Action<double>? progress = null)
    {
        var sources = new Sources(path, progress);
        return new CampaignFile(DocumentText.Parse(sources.ReadCampaign(), path), sources);
    }

    /// <summary>The terms of a campaign that is to run for real.</summary>
    internal CampaignSpec LiveSpec() => Locating(() => PolicyCatalog.CheckNeeds(_sources.Live(Spec)));

    /// <summary>Reads a part of the file that the terms leave out, such as <c>simulation</c>.</summary>
    internal T Read<T>(Func<Value, Sources, T> read) => _document.Read(root => read(root, _sources));

    /// <summary>Runs further checks on what the file says. A refusal gains the file and the line of its field.</summary>
    internal T Locating<T>(Func<T> check) => _document.Read(_ => check());

    internal void Warn(string field, string message) => _sources.Warnings.Add((field, message));
}
