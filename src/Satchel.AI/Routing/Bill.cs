using System.Net.Sockets;
using Microsoft.Extensions.AI;

namespace Satchel.AI.Routing;

/// <summary>What one attempt cost: by the provider's usage, and else the most that its text can have cost.</summary>
internal sealed class Bill(ChatArm arm, Prompt prompt, TokenCounter tokens)
{
    private readonly List<AIContent> _answer = [];
    private long _input, _cached, _output;

    /// <summary>Some gateways send zeros in place of no usage.</summary>
    public bool HasUsage => _input > 0 && (_output > 0 || _answer.Count == 0);

    public void Add(IEnumerable<AIContent> contents)
    {
        foreach (var content in contents)
        {
            if (content is UsageContent usage)
            {
                Add(usage.Details);
            }
            else if (content is not TextContent { Text: "" })
            {
                _answer.Add(content);
            }
        }
    }

    /// <summary>Providers that give usage more than once in a stream give running totals.</summary>
    public void Add(UsageDetails? usage)
    {
        _input = Math.Max(_input, usage?.InputTokenCount ?? 0);
        _cached = Math.Max(_cached, usage?.CachedInputTokenCount ?? 0);

        // Some count reasoning in the total alone, and bill it as output.
        long beyondInput = usage is { TotalTokenCount: { } total, InputTokenCount: > 0 and { } input } ? total - input : 0;
        _output = Math.Max(_output, Math.Max(usage?.OutputTokenCount ?? 0, beyondInput));
    }

    public decimal OfWhole() => Cost(_output > 0 ? _output : TextOutput());

    /// <summary>Of an attempt that ended early. With no error, its caller stopped it.</summary>
    public decimal OfPart(Exception? error)
    {
        if (_answer.Count > 0 || _input > 0 || _output > 0)
        {
            return Cost(Math.Max(_output, TextOutput()));
        }

        // A provider bills nothing for what it refuses, but may finish and bill what nobody waited for.
        return error is null || WasCutOff(error) ? prompt.MostCostOn(arm) : 0;
    }

    private static bool WasCutOff(Exception? error) => error switch
    {
        null or HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError } => false,
        HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } => false,
        OperationCanceledException or TimeoutException or HttpIOException => true,
        IOException { InnerException: SocketException } => true,
        AggregateException attempts => attempts.InnerExceptions.Any(WasCutOff),
        _ => WasCutOff(error.InnerException),
    };

    private long TextOutput() => Math.Min(tokens.OfAnswer(_answer), prompt.MostOutput);

    private decimal Cost(long output) =>
        _input > 0 ? arm.Cost(_input, output, Math.Min(_cached, _input)) : arm.Cost(prompt.MostInput, output);
}
