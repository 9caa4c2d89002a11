using Satchel.Documents;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Satchel.Files.Documents;

/// <summary>Between brackets, YAML takes 19,90 for two values. This finds where a person meant one.</summary>
internal sealed class DecimalCommas
{
    private ParsingEvent? _previous;
    private (Scalar Left, Scalar Right)? _firstPair;
    private int _run;
    private int _longestRun;
    private bool _spaced;

    /// <summary>Refuses <c>{ reward: 19,90 }</c>, in which 90 would be a key with no value.</summary>
    public static void CheckEntry(ParsingEvent? previousValue, Scalar key, ParsingEvent? value)
    {
        if (previousValue is Scalar left && value is Scalar { Value: "" } && Touch(left, key))
        {
            throw Refuse(left, key, "");
        }
    }

    /// <summary>Takes the start of a list's next item.</summary>
    public void See(ParsingEvent? item)
    {
        if (_previous is Scalar left && item is Scalar right && Touch(left, right))
        {
            _firstPair ??= (left, right);
            _longestRun = Math.Max(_longestRun, ++_run);
        }
        else
        {
            _run = 0;
            _spaced |= _previous?.End.Line == item?.Start.Line;
        }

        _previous = item;
    }

    /// <summary>Refuses <c>[1,5, 2,5]</c>, and lets <c>[1,5,2,5]</c> and <c>[1, 5, 2, 5]</c> pass.</summary>
    public void CheckList()
    {
        if (_firstPair is var (left, right) && _spaced && _longestRun == 1)
        {
            throw Refuse(left, right, " If these are two numbers, put a space after the comma.");
        }
    }

    private static bool Touch(Scalar left, Scalar right) =>
        left is { Style: ScalarStyle.Plain, Value: [.., >= '0' and <= '9'] }
        && right is { Style: ScalarStyle.Plain, Value: [>= '0' and <= '9', ..] }
        && right.Start.Line == left.End.Line
        && right.Start.Index == left.End.Index + 1;

    private static SyntaxException Refuse(Scalar left, Scalar right, string otherwise) => new(
        (int)left.Start.Line,
        $"'{Document.Quote($"{left.Value},{right.Value}")}' is not a number. {NumberText.HowToWrite}.{otherwise}");
}
