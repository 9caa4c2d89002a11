using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Live;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel export</c>: streams a campaign's log, or its events.</summary>
internal sealed class ExportCommand : LiveCommand
{
    private readonly Argument<string> _name = CampaignName();

    private readonly Option<ExportFormat?> _format = Flags.Choice<ExportFormat>(
        "--format", "csv (the default) is a log for backtests, priors and spreadsheets. jsonl is every event.");

    private readonly Option<bool> _json = new("--json") { Description = "The same as --format jsonl." };

    public ExportCommand()
        : base("export", "Write a campaign's log, or all of its events, to standard output.")
    {
        Add(_name);
        AddFlags(_format, _json);
    }

    public override IReadOnlyList<string> Examples =>
        ["satchel export winter-coats > log.csv", "satchel export winter-coats --format jsonl"];

    /// <summary>A server reads the whole log once before it sends the first row.</summary>
    protected override TimeSpan Patience => TimeSpan.FromDays(1);

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        var format = (arguments.GetValue(_format), arguments.GetValue(_json)) switch
        {
            (ExportFormat.Csv, true) =>
                throw SatchelException.Invalid("--json", $"--json and --format csv are both given. Keep one."),
            (_, true) => ExportFormat.Jsonl,
            var (named, _) => named ?? ExportFormat.Csv,
        };

        string name = Checked(arguments.GetRequiredValue(_name));
        await CallAsync(arguments, shell, async campaigns =>
        {
            await campaigns.ExportAsync(name, new() { Format = format }, shell.Out, cancellation);
            return true;
        });
    }
}
