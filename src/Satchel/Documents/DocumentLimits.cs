namespace Satchel.Documents;

/// <summary>The limits of one document, counted as it is parsed, so that a huge one is refused before it fills memory.</summary>
internal sealed class DocumentLimits
{
    public const int Bytes = 32 * 1024 * 1024;
    public const int Depth = 16;

    /// <summary>An alias counts as all the values that it stands for.</summary>
    public const int Values = 2_000_000;

    /// <summary>The values so far.</summary>
    public int Seen { get; private set; }

    public void Count(int line, int depth, int values = 1)
    {
        if (depth > Depth)
        {
            throw new SyntaxException(line, $"Values are nested more than {Depth} deep, which is the limit.");
        }

        Seen += values;
        if (Seen > Values)
        {
            throw new SyntaxException(
                line, $"There are more than {Values} values, which is the limit. Aliases count in full.");
        }
    }
}
