using System.CommandLine;
using System.Globalization;
using Satchel.Cli.Hosting;
using Satchel.Cli.Live;
using Satchel.Cli.Output;
using Satchel.Json;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel record</c>: reports or corrects what a decision earned and used.</summary>
internal sealed class RecordCommand : LiveCommand
{
    private readonly Argument<string> _name = CampaignName();
    private readonly Option<string?> _decision = Flags.Text("--decision", "ID", "The decision's id.");
    private readonly Option<int?> _period = Flags.Whole("--period", "The period, whose number is its decision's id.", least: 0);
    private readonly OutcomeFlags _outcome = new();
    private readonly Option<bool> _json = Flags.Json();

    public RecordCommand()
        : base("record", "Report what a decision earned and used, in totals. Recording again corrects it.")
    {
        Add(_name);
        AddFlags([_decision, _period, .. _outcome.All, _json]);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "satchel record winter-coats --period 17 --demand 1200 --reward 3393 --used stock=117",
        "satchel record coupons --period 3 --from outcome.json",
        "satchel record routing --decision request-81 --part --used usd=0.004",
    ];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        string id = (arguments.GetValue(_decision), arguments.GetValue(_period)) switch
        {
            ({ } decision, null) => Check.DecisionId(decision),
            (null, { } period) => period.ToString(CultureInfo.InvariantCulture),
            _ => throw SatchelException.Invalid(null, $"Name the decision with either --decision ID or --period N."),
        };
        var part = _outcome.IsPart(arguments) ? _outcome.ReadPart(arguments, shell, id) : null;
        var whole = part is null ? new RecordRequest(id, _outcome.Read(arguments, shell, id)) : null;

        string name = Checked(arguments.GetRequiredValue(_name));
        var receipt = await CallAsync(arguments, shell, campaigns => part is null
            ? campaigns.RecordAsync(name, whole!, cancellation)
            : campaigns.RecordPartAsync(name, part, cancellation));
        DecisionText.Warn(shell, receipt.Flags);
        if (arguments.GetValue(_json))
        {
            shell.PrintJson(receipt, ReceiptJson.Write);
            return;
        }

        shell.Print(receipt switch
        {
            { Applied: true, StandingRevision: null } =>
                $"Recorded {(part is null ? "" : "a part of ")}the outcome of decision {id}.",
            { StandingRevision: { } standing } =>
                $"{(receipt.Applied ? "Some totals were kept" : "Nothing changed")}: decision {id} stands at "
                + $"revision {standing}. To replace it, give a higher --revision.",
            _ => $"Nothing changed: decision {id} has this outcome, or a newer one.",
        });
    }
}
