using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Live;
using Satchel.Cli.Output;
using Satchel.Json;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel decide</c>: asks what to do in a period, or for a request.</summary>
internal sealed class DecideCommand : LiveCommand
{
    private readonly Argument<string> _name = CampaignName();

    private readonly Option<int?> _period = Flags.Whole(
        "--period", "The period. By default the clock's, else the first that is not settled.", most: int.MaxValue - 1);

    private readonly Option<string?> _id = Flags.Text("--id", "ID", "Per request, a name of yours that makes a retry safe.");
    private readonly Option<string[]> _exclude = Flags.Repeated("--exclude", "ARM", "An arm that cannot be used this time.");
    private readonly FeatureFlags _features = new();
    private readonly MaxFlag _max = new();

    private readonly Option<string?> _from =
        Flags.Text("--from", "FILE", "A list of requests as JSON, in place of the flags above. - is standard input.");

    private readonly Option<bool> _json = Flags.Json();

    public DecideCommand()
        : base("decide", "Ask what to do in a period, or for a request. Asking again gives the same decision.")
    {
        Add(_name);
        AddFlags(_period, _id, _exclude, _features.Flag, _max.Flag, _from, _json);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "satchel decide winter-coats",
        "satchel decide routing --id request-81 --feature task=sql --feature length=812 --exclude large --json",
    ];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        var request = new DecisionRequest
        {
            Id = arguments.GetValue(_id),
            Period = arguments.GetValue(_period),
            Exclude = arguments.GetValue(_exclude) ?? [],
            Max = _max.Read(arguments),
        };
        string name = Checked(arguments.GetRequiredValue(_name));
        if (arguments.GetValue(_from) is { } file)
        {
            if (request != new DecisionRequest() || arguments.GetValue(_features.Flag) is [_, ..])
            {
                throw SatchelException.Invalid("--from", $"--from gives whole requests. Leave out the flags that describe one.");
            }

            var requests = FromFile.Read(file, shell, "a list of requests", ReadList);
            var results = await CallAsync(arguments, shell, campaigns => campaigns.DecideManyAsync(name, requests, cancellation));
            PrintList(shell, results, arguments.GetValue(_json));
            return;
        }

        var decision = await CallAsync(arguments, shell, _features.Decide(arguments, name, request, cancellation));
        if (arguments.GetValue(_json))
        {
            shell.PrintJson(decision, DecisionJson.WriteAnswer);
            return;
        }

        DecisionText.Print(shell, decision);
    }

    private static DecisionRequest[] ReadList(Field list) => Array.ConvertAll(list.List(int.MaxValue), RequestJson.Read);

    /// <summary>The others hold budget whatever became of one, so all are printed before the command fails.</summary>
    private static void PrintList(Shell shell, IReadOnlyList<DecideResult> results, bool asJson)
    {
        if (asJson)
        {
            shell.PrintJson(results, JsonText.ListOf<DecideResult>(DecisionStatusJson.WriteResult));
        }

        foreach (var decision in results.Select(result => result.Decision).OfType<Decision>().Where(_ => !asJson))
        {
            DecisionText.Print(shell, decision);
        }

        if (results.Index().Where(each => each.Item.Error is not null).ToArray() is [var first, ..] refused)
        {
            throw SatchelException.Invalid(
                "--from", $"Refused {refused.Length} of {results.Count}. Request {first.Index + 1}: {first.Item.Error!.Message}");
        }
    }
}
