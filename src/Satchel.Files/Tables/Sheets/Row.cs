namespace Satchel.Files.Tables;

/// <summary>One row's cells as text. A reader fills the same row again and again, so keep a <see cref="Copy"/>.</summary>
internal sealed class Row
{
    private char[] _text = [];
    private Cell[] _cells = [];
    private int _length;

    /// <summary>The line of the file, or the row of the sheet, from 1.</summary>
    public long Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>How many cells hold anything.</summary>
    public int Filled { get; private set; }

    /// <summary>The characters of all cells.</summary>
    public int Length => _length;

    /// <summary>The first cell that holds anything.</summary>
    public ReadOnlySpan<char> Lead => this[Array.FindIndex(_cells, 0, Count, cell => cell.Length > 0)];

    /// <summary>A cell without its padding; empty for a column that the row lacks.</summary>
    public ReadOnlySpan<char> this[int column] =>
        (uint)column < (uint)Count ? _text.AsSpan(_cells[column].Start, _cells[column].Length) : [];

    /// <summary>A cell with its padding, which is all that tells some headers apart.</summary>
    public ReadOnlySpan<char> Padded(int column) =>
        _text.AsSpan()[(column == 0 ? 0 : _cells[column - 1].End).._cells[column].End];

    /// <summary>
    /// Whether the file stores the cell as a number, so that its text has a decimal point whatever the locale.
    /// </summary>
    public bool IsStoredNumber(int column) => (uint)column < (uint)Count && _cells[column].IsStoredNumber;

    public Row Copy() => new()
    {
        _text = _text[.._length],
        _cells = _cells[..Count],
        _length = _length,
        Line = Line,
        Count = Count,
        Filled = Filled,
    };

    public void Restart(long line) => (Line, Count, Filled, _length) = (line, 0, 0, 0);

    public void Add(ReadOnlySpan<char> text, bool isStoredNumber = false)
    {
        if (_length + text.Length > _text.Length)
        {
            Array.Resize(ref _text, 2 * (_length + text.Length));
        }

        if (Count == _cells.Length)
        {
            Array.Resize(ref _cells, (2 * Count) + 4);
        }

        var (start, end) = (0, text.Length);
        while (start < end && IsPadding(text[start]))
        {
            start++;
        }

        while (start < end && IsPadding(text[end - 1]))
        {
            end--;
        }

        text.CopyTo(_text.AsSpan(_length));
        _cells[Count++] = new Cell(_length + start, end - start, _length + text.Length, isStoredNumber);
        _length += text.Length;
        Filled += end > start ? 1 : 0;
    }

    /// <summary>
    /// Spaces, and what cannot be seen: byte-order marks of joined files, direction marks, and DOS's end of file.
    /// </summary>
    private static bool IsPadding(char letter) =>
        char.IsWhiteSpace(letter) || letter is '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u001A';

    private readonly record struct Cell(int Start, int Length, int End, bool IsStoredNumber);
}
