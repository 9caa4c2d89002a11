using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Files;
using Satchel.Json;
using Satchel.Server;

namespace Satchel.Cli.Live;

/// <summary>An outcome on the command line: in flags, or as JSON in a file.</summary>
internal sealed class OutcomeFlags
{
    private readonly Option<double?> _demand =
        Flags.Units("--demand", "Q", "The units that arrived in the period. Not per request.");
    private readonly Option<double?> _served =
        Flags.Units("--served", "N", "The units served, if the allowance ran out. By default all.");
    private readonly Option<decimal?> _reward =
        Flags.Parsed<decimal?>("--reward", "R", "What was earned in all.", text => NumberText.Reward(text, "--reward"));
    private readonly Option<string[]> _used =
        Flags.Repeated("--used", "RESOURCE=AMOUNT", "What was used in all, such as stock=117.");

    private readonly Option<long?> _revision = Flags.Parsed<long?>(
        "--revision",
        "N",
        "Orders a decision's outcomes: the highest wins.",
        text => NumberText.Whole(text, 0, long.MaxValue, "--revision"));

    private readonly Option<string?> _from =
        Flags.Text("--from", "FILE", "The outcome as JSON, as a split needs it. - is standard input.");

    private readonly Option<bool> _part =
        new("--part") { Description = "Replace only the totals that are given, such as the cost now and the reward later." };

    private readonly Option<bool> _more =
        new("--more") { Description = "A part that is a running total. The rest of the allowance stays held." };

    public Option[] All => [_demand, _served, _reward, _used, _part, _more, _revision, _from];

    public bool IsPart(ParseResult arguments) => arguments.GetValue(_part) || arguments.GetValue(_more);

    public Outcome Read(ParseResult arguments, Shell shell, string id)
    {
        var (flags, file) = Given(arguments);
        var outcome = file is null ? flags : ReadFile(file, shell, body => OutcomeReader.Read(body, id));
        return outcome with { Revision = arguments.GetValue(_revision) ?? outcome.Revision };
    }

    public PartRequest ReadPart(ParseResult arguments, Shell shell, string id)
    {
        var (flags, file) = Given(arguments);
        var part = file is not null ? ReadFile(file, shell, body => PartJson.Read(body, id)) : new PartRequest(id)
        {
            Demand = flags.Demand,
            Served = flags.Served,
            Reward = flags.Reward,
            Used = flags.Used.Count > 0 ? flags.Used : null,
        };
        bool more = part.More || arguments.GetValue(_more);
        return part with { More = more, Revision = arguments.GetValue(_revision) ?? part.Revision };
    }

    private (Outcome Flags, string? File) Given(ParseResult arguments)
    {
        var flags = new Outcome
        {
            Demand = arguments.GetValue(_demand),
            Served = arguments.GetValue(_served),
            Reward = arguments.GetValue(_reward),
            Used = [.. (arguments.GetValue(_used) ?? []).Select(ParseUse)],
        };
        string? file = arguments.GetValue(_from);
        return file is null || flags == new Outcome() ? (flags, file) : throw SatchelException.Invalid(
            "--from", $"--from gives the whole outcome. Leave out --demand, --served, --reward and --used.");
    }

    /// <summary>The last equals sign counts, since a resource's name may hold one.</summary>
    private static (string Resource, decimal Amount) ParseUse(string text)
    {
        int sign = text.LastIndexOf('=');
        if (sign <= 0)
        {
            throw SatchelException.Invalid(
                "--used", $"--used is '{text}', but it must be a resource and an amount, such as stock=117.");
        }

        string resource = text[..sign];
        return (resource, NumberText.Amount(text[(sign + 1)..], $"--used {resource}"));
    }

    private static T ReadFile<T>(string file, Shell shell, Func<Field, T> read)
    {
        try
        {
            using var input = file is "-" ? shell.OpenInput() : File.OpenRead(shell.PathOf(file));
            byte[] bytes = new byte[ServerLimits.Body + 1];
            int length = input.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            string text = length <= ServerLimits.Body
                ? TextDecoding.Decode(bytes.AsSpan(0, length))
                : throw SatchelException.Invalid(null, $"It is larger than {ServerLimits.Body >> 20} MB, which is the limit.");

            // A job whose query failed writes nothing, and that must not settle a decision.
            return string.IsNullOrWhiteSpace(text)
                ? throw SatchelException.Invalid(null, $"It is empty, but it must hold an outcome in JSON.")
                : JsonBody.ReadFile(text, read);
        }
        catch (Exception failure) when (Cause(failure) is { } cause)
        {
            throw SatchelException.Invalid("--from", $"{(file is "-" ? "Standard input" : file)}: {cause}");
        }
    }

    private static string? Cause(Exception failure) => failure switch
    {
        SatchelException => failure.Message,
        FileNotFoundException or DirectoryNotFoundException => "It does not exist.",
        UnauthorizedAccessException => "It is a folder, or permission is denied.",
        _ => null,
    };
}
