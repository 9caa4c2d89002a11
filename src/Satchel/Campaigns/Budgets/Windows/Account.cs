namespace Satchel;

/// <summary>One budget's view of the <see cref="UseBook"/>. It keeps the balance of the window that was last asked for.</summary>
internal sealed class Account(Cap cap, UseBook book, Accrual accrual)
{
    private Balance _balance;

    public Cap Cap => cap;

    public Accrual Accrual => accrual;

    /// <summary>The first period whose leftovers are carried, if any are.</summary>
    public int CarriesFrom { get; } = cap.Window.Carry ? cap.Schedule.FirstOf(accrual.Origin) : int.MaxValue;

    /// <summary>The balance of a period's window.</summary>
    public ref readonly Balance At(int period)
    {
        if (period < _balance.First || period > _balance.Last)
        {
            _balance = Sum(cap.Schedule.WindowOf(period));
        }

        return ref _balance;
    }

    /// <summary>What a decision of a period may hold. It cannot take back what was carried on, and has been used since.</summary>
    public decimal Free(int period, int horizon)
    {
        ref readonly var balance = ref At(period);
        decimal free = Math.Max(0, balance.Left);
        if (balance.First >= CarriesFrom && book.Lines is [.., var latest] && latest.First > balance.Last)
        {
            decimal taken = CreditUpTo(balance.Window) - balance.Left;
            for (int index = book.FirstFrom(balance.Last + 1); index < book.Lines.Count; index++)
            {
                var line = book.Lines[index];
                taken += line.First > balance.Last ? line.Used[cap.Resource] + line.Held[cap.Resource] : 0;
                int window = Math.Max(balance.Window, cap.Schedule.WindowOf(Math.Min(line.First, horizon)));
                free = Math.Clamp(CreditUpTo(window) - taken, 0, free);
            }
        }

        return free;
    }

    /// <summary>Follows a change to a line of the book.</summary>
    public void Post(UseBook.Line line, decimal used, decimal held)
    {
        if (line.Last >= _balance.First && line.First <= _balance.Last)
        {
            _balance.Used += used;
            _balance.Held += held;
        }
        else if (line.Last < _balance.First && line.Last >= CarriesFrom)
        {
            _balance.Credit -= used + held;
        }
    }

    /// <summary>Forgets the balance that it keeps, once the book's lines have been joined.</summary>
    public void Reset() => _balance = default;

    /// <summary>The account after an amendment in some period. Earlier windows keep the amount that they had.</summary>
    public Account Amended(Cap amended, int period)
    {
        int window = Math.Max(accrual.Since, cap.Schedule.WindowOf(period));
        var next = !cap.Window.Carry ? Accrual.From(window)
            : amended.Window.Amount == cap.Window.Amount ? accrual
            : new Accrual(accrual.Origin, window, CreditUpTo(window - 1), Math.Max(accrual.Largest, cap.Window.Amount));
        return new Account(amended, book, next);
    }

    private decimal CreditUpTo(int window) =>
        accrual.Before + ((window + 1 - accrual.Since) * (window < accrual.Since ? accrual.Largest : cap.Window.Amount));

    private Balance Sum(int window)
    {
        var (first, last) = (cap.Schedule.FirstOf(window), cap.Schedule.LastOf(window));
        var balance = new Balance(window, first, last, first >= CarriesFrom ? CreditUpTo(window) : cap.Window.Amount, 0, 0);
        var lines = book.Lines;
        for (int index = book.FirstFrom(Math.Min(first, CarriesFrom)); index < lines.Count && lines[index].First <= last; index++)
        {
            var (used, held) = (lines[index].Used[cap.Resource], lines[index].Held[cap.Resource]);
            balance = lines[index].Last < first
                ? balance with { Credit = balance.Credit - used - held }
                : balance with { Used = balance.Used + used, Held = balance.Held + held };
        }

        return balance;
    }
}
