using Satchel.Numerics;

namespace Satchel;

/// <summary>Every budget's account. Use belongs to the window of its decision's period, however late it is posted.</summary>
internal sealed class Accounts
{
    private readonly UseBook _book = new();
    private Account[][] _accounts = [];
    private decimal[] _held = [];
    private Schedule? _days;
    private int _horizon;

    public IReadOnlyList<UseBook.Line> Lines => _book.Lines;

    /// <summary>A resource's accounts, in the spec's order.</summary>
    public ReadOnlySpan<Account> this[int resource] => _accounts[resource];

    /// <summary>What all open decisions hold, in whichever window.</summary>
    public decimal Held(int resource) => _held[resource];

    /// <summary>What a decision of a period may hold: the least that any window has free, and a valid amount.</summary>
    public decimal Free(int resource, int period)
    {
        decimal free = Limits.Amount;
        foreach (var account in _accounts[resource])
        {
            free = Math.Min(free, account.Free(Within(period), _horizon));
        }

        return free;
    }

    /// <summary>The account whose window has the least free in a period.</summary>
    public Account Tightest(int resource, int period)
    {
        var tightest = _accounts[resource][0];
        foreach (var account in _accounts[resource].AsSpan(1))
        {
            tightest = account.At(Within(period)).Left < tightest.At(Within(period)).Left ? account : tightest;
        }

        return tightest;
    }

    /// <summary>Takes new terms in some period. A budget with the same resource and length goes on.</summary>
    public void Amend(Terms terms, int period)
    {
        (_horizon, _days) = (terms.Spec.Periods, Schedule.Days(terms.Spec));
        _book.Resize(terms.Resources.Length);
        Array.Resize(ref _held, terms.Resources.Length);
        _accounts = Array.ConvertAll(terms.Caps, caps => Array.ConvertAll(caps, cap =>
            _accounts.ElementAtOrDefault(cap.Resource)?.FirstOrDefault(account => account.Cap.Window.Every == cap.Window.Every)
                ?.Amended(cap, Within(period))
            ?? new Account(cap, _book, Accrual.From(cap.Schedule.WindowOf(Within(period))))));
    }

    public void Post(int period, int resource, decimal used, decimal held)
    {
        if (_book.IsFull)
        {
            Condense();
        }

        var line = _book.For(Math.Max(1, period));
        line.Used[resource] += used;
        line.Held[resource] += held;
        _held[resource] += held;
        foreach (var account in _accounts[resource])
        {
            account.Post(line, used, held);
        }
    }

    public void Save(BinaryWriter writer)
    {
        _book.Save(writer);
        writer.WriteArray<decimal>(_held);
        Array.ForEach(_accounts, own => writer.WriteArray<Accrual>(Array.ConvertAll(own, account => account.Accrual)));
    }

    /// <summary>Fills new accounts that have the saved ones' terms.</summary>
    public void Restore(BinaryReader reader)
    {
        _book.Restore(reader);
        _held = reader.ReadArray<decimal>();
        _accounts = Array.ConvertAll(_accounts, own =>
            own.Zip(reader.ReadArray<Accrual>(), (account, accrual) => new Account(account.Cap, _book, accrual)).ToArray());
    }

    private int Within(int period) => Math.Clamp(period, 1, _horizon);

    /// <summary>The windows of the recent periods, and what is carried into them, stay exact.</summary>
    private void Condense()
    {
        int recent = Within(_book.FirstRecent);
        Account[] all = [.. _accounts.SelectMany(own => own)];
        int[] starts = [.. all.SelectMany(account => new[] { account.At(recent).First, account.CarriesFrom }).Distinct()];
        _book.Condense(starts, recent == _book.FirstRecent ? _days : null);
        Array.ForEach(all, account => account.Reset());
    }
}
