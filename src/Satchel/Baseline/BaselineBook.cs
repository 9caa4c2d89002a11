using Satchel.Learning;
using Satchel.Numerics;

namespace Satchel.Baseline;

/// <summary>The budgets that held from some period on.</summary>
internal sealed record BudgetEra(int FirstPeriod, BudgetWindow[] Windows);

/// <summary>
/// The part of the fold that a comparison with the past needs, and that deciding has no use for: earlier budgets, what arms had
/// shown before they were forgotten, and a sample of all requests. Its size is bounded.
/// </summary>
internal sealed class BaselineBook(Terms terms)
{
    private const int MostEras = 64;

    private List<BudgetEra> _eras = [new(1, [.. terms.Spec.Windows])];
    private Dictionary<int, Rated> _forgotten = [];
    private (int Arm, Spell[] Spells) _former = (Terms.None, []);

    public IReadOnlyList<BudgetEra> Eras => _eras;

    public RequestSample Requests { get; } = new();

    public Rated Forgotten(int arm) => _forgotten.GetValueOrDefault(arm);

    /// <summary>The spells that an arm had before it was forgotten, if it was the baseline then.</summary>
    public Spell[] FormerSpells(int arm) => _former.Arm == arm ? _former.Spells : [];

    public decimal? AmountIn(int period, BudgetWindow budget) => _eras.Last(era => era.FirstPeriod <= Math.Max(1, period))
        .Windows.FirstOrDefault(window => (window.Resource, window.Every) == (budget.Resource, budget.Every))?.Amount;

    public void Note(Terms current, Decision decision)
    {
        if (current.Spec.Baseline is not null && current.Features.Length > 0 && current.InHorizon(decision.Period))
        {
            Requests.Note(new(decision.Period, decision.Features));
        }
    }

    public void Amend(Terms amended, int period)
    {
        if (!_eras[^1].Windows.SequenceEqual(amended.Spec.Windows))
        {
            _eras.RemoveAll(era => era.FirstPeriod >= period);
            _eras.Add(new(Math.Max(1, period), [.. amended.Spec.Windows]));
            _eras = _eras.Count > MostEras ? [_eras[1] with { FirstPeriod = 1 }, .. _eras[2..]] : _eras;
        }
    }

    /// <summary>Keeps what the chronicle is about to drop.</summary>
    public void Forget(Terms current, Chronicle chronicle, int arm, int period)
    {
        _forgotten[arm] = Forgotten(arm).Plus(Rated.Of(chronicle.HistoryOf(arm), current.Min[arm]));
        if (current.NameOf(arm) == current.Spec.Baseline && Spell.Of(current, chronicle, arm) is [.. var earlier, var last])
        {
            Spell[] spells = [.. FormerSpells(arm), .. earlier, last with { LastPeriod = period }];
            _former = (arm, [.. spells.TakeLast(MostEras)]);
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_eras.Count);
        foreach (var (first, windows) in _eras)
        {
            writer.WriteArray<int>([first, windows.Length]);
            foreach (var window in windows)
            {
                writer.Write(window.Resource);
                writer.Write(window.Amount);
                writer.Write(window.Every ?? "");
                writer.Write(window.Carry);
            }
        }

        writer.WriteArray<int>([.. _forgotten.Keys]);
        writer.WriteArray<Rated>([.. _forgotten.Values]);
        writer.WriteArray<int>([_former.Arm, _former.Spells.Length]);
        Array.ForEach(_former.Spells, spell => spell.Save(writer));
        Requests.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        _eras = [.. Several(reader.ReadInt32(), ReadEra)];
        _forgotten = reader.ReadArray<int>().Zip(reader.ReadArray<Rated>()).ToDictionary();
        int[] former = reader.ReadArray<int>();
        _former = (former[0], Several(former[1], () => Spell.Restore(reader)));
        Requests.Restore(reader);

        BudgetEra ReadEra()
        {
            int[] head = reader.ReadArray<int>();
            return new(head[0], Several(head[1], ReadWindow));
        }

        BudgetWindow ReadWindow() =>
            new(reader.ReadString(), reader.ReadDecimal(), reader.ReadString() is { Length: > 0 } every ? every : null)
            {
                Carry = reader.ReadBoolean(),
            };
    }

    private static T[] Several<T>(int count, Func<T> read) => [.. Enumerable.Range(0, count).Select(_ => read())];
}
