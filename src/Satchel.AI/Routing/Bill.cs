using Microsoft.Extensions.AI;

namespace Satchel.AI.Routing;

/// <summary>What one attempt cost: by the provider's usage, and else the most that its text can have cost.</summary>
internal sealed class Bill(ChatArm arm, Prompt prompt, TokenCounter tokens)
{
    private readonly List<AIContent> _answer = [];
    private long _input, _cached, _output;

    /// <summary>How much of the answer had come when its output was last reported.</summary>
    private int _counted;

    /// <summary>Some gateways send zeros in place of no usage, and some streams have usage only as they open.</summary>
    public bool HasUsage => _input > 0 && _counted == _answer.Count;

    public bool EndsInError { get; private set; }

    /// <summary>Usage covers the text that comes with it, in whichever order.</summary>
    public void Add(IEnumerable<AIContent> contents)
    {
        foreach (var content in contents)
        {
            EndsInError |= Answers.IsError(content);
            if (Answers.SaysSomething(content))
            {
                _answer.Add(content);
                EndsInError = false;
            }
        }

        foreach (var usage in contents.OfType<UsageContent>())
        {
            Add(usage.Details);
        }
    }

    /// <summary>Providers that give usage more than once in a stream give running totals.</summary>
    public void Add(UsageDetails? usage)
    {
        _input = Math.Max(_input, usage?.InputTokenCount ?? 0);
        _cached = Math.Max(_cached, usage?.CachedInputTokenCount ?? 0);

        // Some count reasoning in the total alone, and bill it as output.
        long beyondInput = usage is { TotalTokenCount: { } total, InputTokenCount: > 0 and { } input } ? total - input : 0;
        long output = Math.Max(usage?.OutputTokenCount ?? 0, beyondInput);
        if (output > _output)
        {
            (_output, _counted) = (output, _answer.Count);
        }
    }

    public decimal OfWhole()
    {
        long withLaterText = _output + tokens.OfAnswer(_answer[_counted..]);
        return Cost(Math.Max(_output, Math.Min(withLaterText, prompt.MostOutput)));
    }

    /// <summary>Of an attempt that ended early. With no error, its caller stopped it.</summary>
    public decimal OfPart(Exception? error)
    {
        if (_answer.Count > 0)
        {
            return OfWhole();
        }

        // A provider bills nothing for what it refuses, but may finish and bill what nobody received.
        return _input == 0 && _output == 0 && Refusals.Include(error) ? 0 : Math.Max(OfWhole(), prompt.MostCostOn(arm));
    }

    private decimal Cost(long output) =>
        _input > 0 ? arm.Cost(_input, output, Math.Min(_cached, _input)) : arm.Cost(prompt.MostInput, output);
}
