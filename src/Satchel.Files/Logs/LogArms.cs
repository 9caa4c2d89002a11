using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Finds the arm that a log's cell names. Each spelling is looked into once.</summary>
internal sealed class LogArms
{
    private readonly Dictionary<string, int> _spellings = [];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _bySpan;
    private readonly List<string> _names;
    private readonly List<string> _looseNames;
    private readonly bool _isOpen;
    private readonly HashSet<string> _lookAlikes = [];
    private readonly List<string> _firstSpellings = [];

    /// <param name="known">The campaign's arms, or null to take every name in the log as an arm.</param>
    public LogArms(IEnumerable<string>? known)
    {
        (_names, _isOpen) = ([.. known ?? []], known is null);
        _looseNames = _names.ConvertAll(Phrases.Loose);
        _bySpan = _spellings.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public IReadOnlyList<string> Names => _names;

    /// <summary>Whether the campaign has named the arms.</summary>
    public bool AreKnown => !_isOpen;

    /// <summary>Whether 1.1 and 1.10 are two new arms, as versions are, and not one price.</summary>
    public bool AreVersions { get; set; }

    /// <summary>The arms that were also spelled otherwise.</summary>
    public IReadOnlyCollection<string> LookAlikes => _lookAlikes;

    /// <summary>The arm's index, <see cref="Log.None"/>, or null for a name that is not known yet.</summary>
    public int? Find(ReadOnlySpan<char> cell)
    {
        if (_bySpan.TryGetValue(cell, out int arm))
        {
            return arm;
        }

        string text = cell.ToString();
        return Match(text) is { } found ? _spellings[text] = found : null;
    }

    /// <summary>Takes a new name as an arm, where there is no campaign to name them.</summary>
    public int Add(Row row, int column, Table table)
    {
        string name = Labels.Unguarded(row[column]).ToString();
        SatchelException Refuse(string cause) => table.Sheet.Refuse(row.Line, $"The arm {Remarks.Quote(name)} {cause}");
        if (!_isOpen)
        {
            throw Refuse($"is not in the campaign. {Spelling.Hint(name, _names)} Add a retired arm with 'paused: true'.");
        }

        if (name.Length > Limits.NameLength || name.Any(char.IsControl))
        {
            throw Refuse($"must be one line of up to {Limits.NameLength} characters.");
        }

        if (_names.Count == Limits.Arms)
        {
            throw Refuse($"passes the limit of {Limits.Arms} arms. Does {table.Describe(column)} hold the arms?");
        }

        _firstSpellings.Add(name);
        _names.Add(string.Concat(name.Select(letter => char.IsWhiteSpace(letter) ? ' ' : letter)));
        _looseNames.Add(Phrases.Loose(name));
        return _names.Count - 1;
    }

    /// <summary>What stands around a number's digits, which tells 5 € from $5.</summary>
    private static string Sign(string number) =>
        string.Concat(Letters.WithAsciiDigits(number).ToString().Where(letter => !"0123456789., ".Contains(letter)));

    /// <summary>A spreadsheet may have changed a name's letter case or spaces, or turned 19.90 into 19,9.</summary>
    private int? Match(string cell)
    {
        string name = Labels.Unguarded(cell.AsSpan().Trim()).ToString();
        if (Phrases.Same(name, Arm.None))
        {
            return Log.None;
        }

        bool isNumber = WrittenNumber.TryParse(name, out var number) && !(_isOpen && AreVersions);
        string loose = Phrases.Loose(name);
        Func<int, bool>[] tests =
        [
            arm => _names[arm] == cell,
            arm => _names[arm] == name,
            arm => _looseNames[arm] == loose,
            arm => isNumber && WrittenNumber.TryParse(_names[arm], out var own)
                && (own.WithPoint == number.WithPoint || own.WithPoint == number.WithComma)
                && (!_isOpen || (own.Form == number.Form && Sign(_names[arm]) == Sign(name) && !number.IsAmbiguous)),
        ];
        var matches = tests.Select(test => Enumerable.Range(0, _names.Count).Where(test).ToList())
            .FirstOrDefault(found => found.Count > 0);
        if (matches is not [var only])
        {
            return null;
        }

        if (_isOpen && _firstSpellings[only] != name)
        {
            _lookAlikes.Add(_names[only]);
        }

        return only;
    }
}
