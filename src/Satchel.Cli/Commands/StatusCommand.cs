using System.CommandLine;
using System.Text.Json;
using Satchel.Cli.Hosting;
using Satchel.Cli.Live;
using Satchel.Cli.Output;
using Satchel.Json;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel status</c>: shows one live campaign, or lists them all.</summary>
internal sealed class StatusCommand : LiveCommand
{
    private readonly Argument<string?> _name = new("NAME")
    {
        Description = "The campaign's name. By default all are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> _decision =
        Flags.Text("--decision", "ID", "Show one of its decisions, with the outcome so far.");

    private readonly Option<bool> _json = Flags.Json();

    public StatusCommand()
        : base("status", "Show whether each budget is on pace, what will be left, and which arms earn.")
    {
        Add(_name);
        AddFlags(_decision, _json);
    }

    public override IReadOnlyList<string> Examples => ["satchel status winter-coats", "satchel status --json"];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        if (arguments.GetValue(_decision) is { } id)
        {
            string campaign = Checked(arguments.GetValue(_name)
                ?? throw SatchelException.Invalid("--decision", $"--decision needs its campaign's NAME."));
            var found = await CallAsync(arguments, shell, campaigns => campaigns.GetDecisionAsync(campaign, id, cancellation));
            Print(found, DecisionStatusJson.Write, DecisionText.Print);
            return;
        }

        if (arguments.GetValue(_name) is not { } typed)
        {
            var all = await ListAsync(arguments, shell, cancellation);
            Print<IReadOnlyList<CampaignStatus>>(all, JsonText.ListOf<CampaignStatus>(StatusJson.Write), StatusText.PrintList);
            Damage.Report(all.Select(status => (status.Name, Unreadable.CauseOf(status))), shell);
            return;
        }

        string name = Checked(typed);
        var status = await CallAsync(arguments, shell, campaigns => campaigns.StatusAsync(name, cancellation));
        Print(status, StatusJson.Write, StatusText.Print);

        void Print<T>(T answer, Action<Utf8JsonWriter, T> json, Action<Shell, T> text)
        {
            if (arguments.GetValue(_json))
            {
                shell.PrintJson(answer, json);
            }
            else
            {
                text(shell, answer);
            }
        }
    }

    private async Task<IReadOnlyList<CampaignStatus>> ListAsync(
        ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        try
        {
            return await CallAsync(arguments, shell, campaigns => campaigns.ListAsync(cancellation));
        }
        catch (SatchelException noStore) when (noStore is { Refusal: Refusal.NotFound, Field: "store" })
        {
            shell.Note(noStore.Message);
            return [];
        }
    }
}
