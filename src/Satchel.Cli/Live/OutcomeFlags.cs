using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Json;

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

    private readonly Option<bool> _failed =
        new("--failed") { Description = "A part that says the call gave no answer, in place of a reward of 0." };

    public Option[] All => [_demand, _served, _reward, _used, _part, _more, _failed, _revision, _from];

    public bool IsPart(ParseResult arguments) =>
        arguments.GetValue(_part) || arguments.GetValue(_more) || arguments.GetValue(_failed);

    public Outcome Read(ParseResult arguments, Shell shell, string id)
    {
        var (flags, file) = Given(arguments);
        var outcome = file is null ? flags : FromFile.Read(file, shell, "an outcome", body => OutcomeReader.Read(body, id));
        return outcome with { Revision = arguments.GetValue(_revision) ?? outcome.Revision };
    }

    public PartRequest ReadPart(ParseResult arguments, Shell shell, string id)
    {
        var (flags, file) = Given(arguments);
        var part = file is not null ? FromFile.Read(file, shell, "a part", body => PartJson.Read(body, id)) : new PartRequest(id)
        {
            Demand = flags.Demand,
            Served = flags.Served,
            Reward = flags.Reward,
            Used = flags.Used.Count > 0 ? flags.Used : null,
        };
        return part with
        {
            More = part.More || arguments.GetValue(_more),
            Failed = part.Failed || arguments.GetValue(_failed),
            Revision = arguments.GetValue(_revision) ?? part.Revision,
        };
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
}
