namespace Satchel.Learning;

/// <summary>
/// An arm since its last break, with the two regimes before it. An entry that a break left alone gets its earlier evidence back,
/// and so does an arm that has come back from an outage.
/// </summary>
internal sealed class Regime(int entries)
{
    // By entry: this regime's own outcomes as of its latest, and what was believed in the two before it as of its start.
    private readonly Level[] _own = new Level[entries], _before = new Level[entries], _earlier = new Level[entries];
    private Marks _marks;

    public bool IsEmpty => _marks.Start is null;

    /// <summary>Its first decision.</summary>
    public Moment Start => _marks.Start ?? default;

    /// <summary>The first decision that showed the latest clear change.</summary>
    public Moment? ChangedAt => _marks.ChangedAt;

    /// <summary>Whether the arm has ever had a break that is likelier than not.</summary>
    public bool HasBroken => _marks.HasBroken;

    public Level Own(int entry) => _own[entry];

    /// <summary>What the arm was like one or two regimes ago.</summary>
    public Level Former(int back, int entry) => (back == 1 ? _before : _earlier)[entry];

    public void Clear()
    {
        Array.Clear(_own);
        Array.Clear(_before);
        Array.Clear(_earlier);
        _marks = default;
    }

    public void CopyFrom(Regime other)
    {
        other._own.CopyTo(_own, 0);
        other._before.CopyTo(_before, 0);
        other._earlier.CopyTo(_earlier, 0);
        _marks = other._marks;
    }

    /// <summary>Goes on to the next stretch, whose levels are then added.</summary>
    public void MoveTo(Stretch stretch, Climate?[] climates)
    {
        var next = new Time(stretch.Position, stretch.Age);
        for (int entry = 0; entry < entries; entry++)
        {
            _own[entry] = climates[entry] is { } climate ? Faded(_own[entry], climate, _marks.Latest, next) : default;
        }

        (_marks.Latest, _marks.Start) = (next, _marks.Start ?? stretch.Start);
    }

    public void Add(int entry, in Level level) => _own[entry] = _own[entry].Plus(level);

    /// <summary>Starts the next regime.</summary>
    public void BreakAt(Moment start, in Break found, Climate?[] climates)
    {
        for (int entry = 0; entry < entries; entry++)
        {
            if (climates[entry] is { } climate)
            {
                var belief = Joined(entry, climate);
                (_earlier[entry], _before[entry], _own[entry]) = (Aged(_before[entry], climate), belief, default);
            }
        }

        (_marks.Start, _marks.Broke, _marks.Chance) = (start, _marks.Latest, 1 / (1 + Math.Exp(-found.LogOdds)));
        (_marks.ChangedAt, _marks.HasBroken) = (found.Clear ? start : ChangedAt, HasBroken || found.LogOdds > 0);
    }

    /// <summary>What is known of an entry, as it has faded by some moment.</summary>
    public Level Belief(int entry, Climate climate, in Moment now) =>
        Faded(Joined(entry, climate), climate, _marks.Latest, new Time(now.Position, now.Age));

    private static Level Faded(in Level level, Climate climate, Time from, Time to) =>
        level.Faded(climate.Drift * Math.Max(0, to.Position - from.Position), to.Age - from.Age);

    private Level Aged(in Level former, Climate climate) => Faded(former, climate, _marks.Broke, _marks.Latest);

    /// <summary>Its own level, and as much of a former one as is likely still to hold.</summary>
    private Level Joined(int entry, Climate climate)
    {
        var own = _own[entry];
        if (_marks.Chance == 0)
        {
            return own;
        }

        var before = Carried(Aged(_before[entry], climate), own, climate, otherwise: 1 - _marks.Chance, chance: 1);
        var earlier = Carried(Aged(_earlier[entry], climate), own, climate, otherwise: 0, _marks.Chance);
        return own.Plus(earlier.Worth > before.Worth && own.Worth > 0 ? earlier : before);
    }

    /// <summary>
    /// The part of a former level that gives about the mean and the variance of a mixture: the entry is either as it was, or not.
    /// </summary>
    /// <param name="former">The former level.</param>
    /// <param name="own">This regime's.</param>
    /// <param name="climate">The entry's.</param>
    /// <param name="otherwise">The chance that the former level holds because there was no break at all.</param>
    /// <param name="chance">A factor on the odds that it holds.</param>
    private static Level Carried(in Level former, in Level own, Climate climate, double otherwise, double chance)
    {
        if (former.Worth <= 0)
        {
            return default;
        }

        double unchanged = Math.Exp(-Break.Evidence(former, own, climate.Noise.Freedom));
        double odds = chance * (unchanged + otherwise) / (1 - otherwise);
        double variance = Math.Max(former.Plus(own).Variance, 1 / (former.Worth + 4));
        double worth = odds * (own.Worth + (1 / (Break.Variance * variance)));
        return former.Times(worth / (worth + former.Worth));
    }

    private readonly record struct Time(double Position, double Age);

    /// <summary>
    /// <paramref name="Broke"/> and <paramref name="Latest"/> are the times that the former levels and its own are as of.
    /// <paramref name="Chance"/> is the chance that its break was real.
    /// </summary>
    private record struct Marks(Moment? Start, Moment? ChangedAt, bool HasBroken, Time Broke, Time Latest, double Chance);
}
