using System.Collections.Immutable;

namespace Satchel.AI.Routing;

/// <summary>The router's dealings with its campaign. No call waits for them past the deadline.</summary>
internal sealed class Books(
    ICampaigns campaigns, string campaign, IReadOnlyDictionary<string, ChatArm> arms, SatchelChatOptions settings)
{
    /// <summary>Arms that were added to the campaign ahead of this service's next release.</summary>
    private ImmutableHashSet<string> _clientless = [];

    public string Campaign => campaign;

    /// <summary>Gives an arm that has a client, or none.</summary>
    /// <exception cref="StoreException">Satchel is away, busy or slow.</exception>
    public async Task<(Decision Decision, ChatArm? Arm)> DecideAsync(
        Prompt prompt, IEnumerable<string> failed, CancellationToken cancellation)
    {
        while (true)
        {
            var decision = await AskAsync(RequestFor(prompt, failed), cancellation).ConfigureAwait(false);
            if (arms.TryGetValue(decision.Arm!, out var arm) || decision.Arm == Arm.None)
            {
                return (decision, arm);
            }

            settings.Logger.NoClient(campaign, decision.Arm!);
            ImmutableInterlocked.Update(ref _clientless, names => names.Add(decision.Arm!));
            await SettleAsync(decision, cost: 0).ConfigureAwait(false);
        }
    }

    /// <summary>Never throws, since an answer that has been paid for belongs to its caller.</summary>
    public async Task SettleAsync(Decision decision, decimal cost, bool failed = false)
    {
        Amounts used = [(settings.Resource, cost), .. decision.Allowance.Where(each => each.Resource != settings.Resource)];
        await RecordAsync(decision.Id, used, failed).WaitAsync(settings.Deadline, settings.Clock)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>A revision would outrank later corrections, so one is used only where nothing less would count.</summary>
    public async Task<Receipt> RateAsync(string id, decimal reward, CancellationToken cancellation)
    {
        var rating = new PartRequest(id) { Reward = reward };
        var receipt = await campaigns.RecordPartAsync(campaign, rating, cancellation).ConfigureAwait(false);
        if (receipt.StandingRevision is not { } standing || standing == long.MaxValue)
        {
            return receipt;
        }

        rating = rating with { Revision = standing + 1 };
        return await campaigns.RecordPartAsync(campaign, rating, cancellation).ConfigureAwait(false);
    }

    private DecisionRequest RequestFor(Prompt prompt, IEnumerable<string> failed) => new()
    {
        Id = $"{Guid.CreateVersion7(settings.Clock.GetUtcNow()):N}",
        Features = prompt.Features,
        Exclude = [.. failed, .. _clientless],
        Max = arms.Values.ToDictionary(arm => arm.Name, Amounts (arm) => [(settings.Resource, prompt.MostCostOn(arm))]),
    };

    private async Task<Decision> AskAsync(DecisionRequest request, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        // A cancelled command may still be stored. Only by hearing it out can its allowance be freed.
        var asking = campaigns.DecideAsync(campaign, request, CancellationToken.None);
        try
        {
            return await asking.WaitAsync(settings.Deadline, settings.Clock, cancellation).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            _ = ReleaseAsync(asking);
            throw;
        }
        catch (TimeoutException late)
        {
            _ = ReleaseAsync(asking);
            throw new StoreException(StoreFault.Unavailable, $"Satchel gave no decision within {settings.Deadline}.", late);
        }
        catch (SatchelException busy) when (busy.Refusal == Refusal.TooMany)
        {
            throw new StoreException(StoreFault.Unavailable, busy.Message, busy);
        }
    }

    private async Task ReleaseAsync(Task<Decision> asking)
    {
        await ((Task)asking).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (asking is { IsCompletedSuccessfully: true, Result: { Arm: not Arm.None } decision })
        {
            await SettleAsync(decision, cost: 0).ConfigureAwait(false);
        }
    }

    private async Task RecordAsync(string id, Amounts used, bool failed)
    {
        try
        {
            await campaigns.RecordPartAsync(campaign, new(id) { Used = used, Failed = failed }).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            settings.Logger.NotSettled(error, id, used);
        }
    }
}
