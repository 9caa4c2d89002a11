using System.CommandLine;
using Satchel.Cli.Hosting;
using Satchel.Cli.Live;
using Satchel.Cli.Output;
using Satchel.Json;

namespace Satchel.Cli.Commands;

/// <summary><c>satchel advise</c>: gives a prediction of demand, best with a range.</summary>
internal sealed class AdviseCommand : LiveCommand
{
    private readonly Argument<string> _name = CampaignName();
    private readonly Option<double?> _total =
        Flags.Units("--total", "Q", "The demand of the whole campaign, past periods included.");
    private readonly Option<double?> _remaining = Flags.Units("--remaining", "Q", "The demand still to come.");
    private readonly Option<double?> _low = Flags.Units("--low", "Q", "With --high, an 80% range: less comes one time in ten.");
    private readonly Option<double?> _high = Flags.Units("--high", "Q", "More comes one time in ten.");
    private readonly Option<bool> _clear = new("--clear") { Description = "Return to the forecaster." };
    private readonly Option<bool> _json = Flags.Json();

    public AdviseCommand()
        : base("advise", "Predict a campaign's demand yourself. With a range it is weighed, and without one it is obeyed.")
    {
        Add(_name);
        AddFlags(_total, _remaining, _low, _high, _clear, _json);
    }

    public override IReadOnlyList<string> Examples =>
        ["satchel advise winter-coats --total 120000 --low 90000 --high 150000", "satchel advise winter-coats --clear"];

    public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
    {
        var advice = new AdviceRequest
        {
            Total = arguments.GetValue(_total),
            Remaining = arguments.GetValue(_remaining),
            Low = arguments.GetValue(_low),
            High = arguments.GetValue(_high),
        };
        bool[] given = [advice.Total is not null, advice.Remaining is not null, arguments.GetValue(_clear)];
        if (given.Count(each => each) != 1)
        {
            throw SatchelException.Invalid(null, $"Give exactly one of --total Q, --remaining Q and --clear.");
        }

        if (arguments.GetValue(_clear) && (advice.Low ?? advice.High) is not null)
        {
            throw SatchelException.Invalid(null, $"--low and --high go with --total or --remaining, not with --clear.");
        }

        string name = Checked(arguments.GetRequiredValue(_name));
        var status = await CallAsync(arguments, shell, campaigns => arguments.GetValue(_clear)
            ? campaigns.ClearAdviceAsync(name, cancellation)
            : campaigns.AdviseAsync(name, advice, cancellation));
        if (status.Advice < status.DemandSeen)
        {
            shell.Warn("The advice is below the demand that has already come. For the demand still to come, use --remaining.");
        }

        if (arguments.GetValue(_json))
        {
            shell.PrintJson(status, StatusJson.Write);
        }
        else
        {
            shell.Print(StatusText.Demand(status));
        }
    }
}
