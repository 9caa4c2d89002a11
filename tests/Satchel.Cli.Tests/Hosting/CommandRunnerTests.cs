using System.CommandLine;
using System.Globalization;
using Satchel.Cli.Hosting;
using Satchel.Cli.Output;

namespace Satchel.Cli.Tests.Hosting;

public sealed class CommandRunnerTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task Numbers_read_and_print_alike_under_a_decimal_comma()
    {
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (german.NumberFormat.NumberDecimalSeparator, german.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = german;

        var run = await RunAsync("probe", "@café", "--reward", "1.5");

        Assert.Equal(1.5m, run.Json.GetProperty("reward").GetDecimal());
        Assert.Contains("\"name\": \"@café\"", run.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("prob x", "The command 'prob' is unknown. Did you mean 'probe'?")]
    [InlineData("probe", "NAME is missing.")]
    [InlineData("probe --rewrad 1", "The flag '--rewrad' is unknown. Did you mean '--reward'?")]
    [InlineData("probe x y", "'y'")]
    [InlineData("probe x --reward", "--reward needs a value: --reward R.")]
    [InlineData("probe x --reward --runs", "--reward needs a value")]
    [InlineData("probe x --reward 1 --reward 2", "--reward")]
    [InlineData("probe x --reward 1,5", "--reward is '1,5', but it must be a number. Write a point for decimals")]
    [InlineData("probe x --reward -1", "--reward is -1, but it cannot be negative.")]
    [InlineData("probe x --reward NaN", "--reward is 'NaN', but it must be a finite number.")]
    [InlineData("probe x --reward 1e40", "the limit is 10^15")]
    [InlineData("probe x --runs 0", "--runs is '0', but it must be a whole number from 1 to 5000.")]
    [InlineData("probe x --runs 1.000", "nothing between thousands")]
    [InlineData("probe x --decide splt", "Did you mean 'split'?")]
    public async Task Bad_usage_exits_2_with_its_cause(string line, string cause) =>
        (await RunAsync(line.Split(' '))).Refused(cause, "--help");

    [Theory]
    [InlineData("--help")]
    [InlineData("probe --help")]
    [InlineData("help probe")]
    [InlineData("")]
    public async Task Help_ends_with_examples(string line)
    {
        var run = await RunAsync(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.EndsWith("Examples:\n  satchel probe coats\n", run.Succeeded().Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_failure_exits_1_with_its_message_as_plain_text()
    {
        var probe = new Probe(() => throw new AggregateException(new IOException("The disk \e[2J is full.")));

        var run = await _sandbox.RunAsync([probe], ["probe", "x"], TestContext.Current.CancellationToken);

        Assert.Equal(new Run(1, "", "error: The disk \\u001B[2J is full.\n"), run);
    }

    [Fact]
    public async Task Ctrl_C_ends_a_command_that_is_stuck()
    {
        using var stop = new CancellationTokenSource();
        var probe = new Probe(() => Task.WhenAll(stop.CancelAsync(), new TaskCompletionSource().Task));

        Assert.Equal(new Run(1, "", "Stopped.\n"), await _sandbox.RunAsync([probe], ["probe", "x"], stop.Token));
    }

    [Fact]
    public async Task The_real_process_gives_its_version() =>
        Assert.Matches(@"^\d+\.\d+\.\d+\n$", (await _sandbox.RunProcessAsync("--version")).Succeeded().Out);

    private Task<Run> RunAsync(params string[] args) =>
        _sandbox.RunAsync([new Probe(() => Task.CompletedTask)], args, TestContext.Current.CancellationToken);

    private sealed class Probe : SatchelCommand
    {
        private readonly Argument<string> _name = new("NAME");
        private readonly Option<decimal?> _reward = Flags.Amount("--reward", "R", "A reward.");
        private readonly Func<Task> _work;

        public Probe(Func<Task> work)
            : base("probe", "Prints what it was given.")
        {
            _work = work;
            Add(_name);
            Add(_reward);
            Add(Flags.Whole("--runs", "A count.", most: 5000));
            Add(Flags.Choice<DecideMode>("--decide", "A choice."));
        }

        public override IReadOnlyList<string> Examples => ["satchel probe coats"];

        public override TimeSpan TimeToStop => TimeSpan.FromMilliseconds(10);

        public override async Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation)
        {
            await _work();
            shell.PrintJson(new { Name = arguments.GetValue(_name), Reward = arguments.GetValue(_reward) });
        }
    }
}
