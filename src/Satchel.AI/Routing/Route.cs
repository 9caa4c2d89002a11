using System.Runtime.ExceptionServices;
using Microsoft.Extensions.AI;

namespace Satchel.AI.Routing;

/// <summary>
/// One call's way through the arms, an attempt at a time. Disposing of it settles an attempt that its caller walked away from.
/// </summary>
internal sealed class Route(Books books, Prompt prompt, SatchelChatOptions settings) : IAsyncDisposable
{
    private readonly List<string> _failed = [];
    private ExceptionDispatchInfo? _lastFailure;

    /// <summary>Null between attempts, and for an answer off the books.</summary>
    private (Decision Decision, Bill Bill)? _open;

    public Prompt Prompt => prompt;

    public string? DecisionId => _open?.Decision.Id;

    public Bill? Bill => _open?.Bill;

    /// <summary>Starts the next attempt, and gives its client.</summary>
    public async Task<IChatClient> NextAsync(CancellationToken cancellation)
    {
        try
        {
            var (decision, arm) = await books.DecideAsync(prompt, _failed, cancellation).ConfigureAwait(false);
            if (arm is not null)
            {
                _open = (decision, new Bill(arm, prompt, new TokenCounter(settings)));
                return arm.Client;
            }

            // Once every arm has failed, the cause is no want of budget.
            bool allFailed = _failed.Count > 0 && decision.Reason == NoneReason.NoArm;
            return OffTheBooks(allFailed ? null : settings.WhenNoArm, NoArmException.Of(books.Campaign, decision.Reason!.Value));
        }
        catch (StoreException away)
            when (settings.WhenAway is not null && away.Fault is StoreFault.Unavailable or StoreFault.Full)
        {
            return OffTheBooks(settings.WhenAway, away);
        }
    }

    public Task AnsweredAsync()
    {
        if (_open is ({ } decision, { HasUsage: false }))
        {
            settings.Logger.NoUsage(decision.Arm!, decision.Id);
        }

        return SettleAsync(bill => bill.OfWhole(), failed: Bill is { EndsInError: true });
    }

    /// <summary>Settles an attempt that threw, and says whether another arm may take its place.</summary>
    public async Task<bool> FailedAsync(Exception error, CancellationToken cancellation)
    {
        if (_open is not ({ } decision, _) || cancellation.IsCancellationRequested)
        {
            return false;
        }

        bool isFailure = settings.IsFailure(error);
        if (isFailure)
        {
            settings.Logger.ArmFailed(error, decision.Arm!, decision.Id);
            _failed.Add(decision.Arm!);
            _lastFailure = ExceptionDispatchInfo.Capture(error);
        }

        await SettleAsync(bill => bill.OfPart(error), isFailure).ConfigureAwait(false);
        return isFailure;
    }

    public ValueTask DisposeAsync() => new(SettleAsync(bill => bill.OfPart(error: null)));

    private IChatClient OffTheBooks(IChatClient? client, Exception cause)
    {
        if (client is null)
        {
            _lastFailure?.Throw();
            throw cause;
        }

        settings.Logger.OffTheBooks(cause.Message);
        return client;
    }

    private Task SettleAsync(Func<Bill, decimal> cost, bool failed = false)
    {
        if (_open is not var (decision, bill))
        {
            return Task.CompletedTask;
        }

        _open = null;
        return books.SettleAsync(decision, cost(bill), failed);
    }
}
