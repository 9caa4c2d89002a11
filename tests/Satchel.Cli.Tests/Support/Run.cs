using System.Text.Json;

namespace Satchel.Cli.Tests.Support;

/// <summary>What one run of the tool did.</summary>
internal sealed record Run(int ExitCode, string Out, string Error)
{
    /// <summary>The output of a run that must have succeeded, as JSON.</summary>
    public JsonElement Json => JsonElement.Parse(Succeeded().Out);

    public Run Succeeded()
    {
        Assert.True(ExitCode == 0, $"The exit code was {ExitCode}: {Error}");
        return this;
    }

    /// <summary>Asserts exit code 2, no result, no stack trace, and a message with each of these parts.</summary>
    public void Refused(params string[] parts)
    {
        Assert.True(ExitCode == 2, $"The exit code was {ExitCode}: {Error}");
        Assert.Empty(Out);
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
        Assert.All(parts, part => Assert.True(Error.Contains(part, StringComparison.Ordinal), $"No '{part}' in: {Error}"));
    }
}
