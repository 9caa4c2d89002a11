using Satchel.Reports;

namespace Satchel.Server.Dashboard.Actions;

/// <summary>Turns the forms that change a campaign's terms and advice into commands, and says what each did.</summary>
internal sealed class Changes(ICampaigns campaigns)
{
    public async Task<string> BudgetAsync(string name, Form form, CancellationToken cancellation)
    {
        decimal amount = form.Amount("budget", "The budget") ?? throw Form.Missing("The budget");
        await campaigns.AmendAsync(name, new() { Budgets = [(form["resource"], amount)] }, cancellation);
        return FormattableString.Invariant($"The budget of {form["resource"]} is now {amount:#,0.############}.");
    }

    public async Task<string> ArmAsync(string name, Form form, CancellationToken cancellation)
    {
        string arm = form["arm"];
        bool pause = Check.OneOf(form["do"], ["pause", "resume"], "do") == "pause";
        await campaigns.AmendAsync(name, pause ? new() { Pause = [arm] } : new() { Resume = [arm] }, cancellation);
        return $"{arm} is {(pause ? "paused" : "back in use")} from the next decision.";
    }

    public async Task<string> ForgetAsync(string name, Form form, CancellationToken cancellation)
    {
        await campaigns.ForgetAsync(name, new(form["arm"]), cancellation);
        return $"Satchel now learns {form["arm"]} anew. What it earned and used stays on the books.";
    }

    public async Task<string> AdviceAsync(string name, Form form, CancellationToken cancellation)
    {
        string kind = Check.OneOf(form["kind"], ["total", "remaining", "clear"], "kind");
        if (kind == "clear")
        {
            await campaigns.ClearAdviceAsync(name, cancellation);
            return "The advice is cleared. Satchel follows its own forecast again.";
        }

        var (low, high) = (form.Units("low", "The low end"), form.Units("high", "The high end"));
        double demand = form.Units("demand", "The demand") ?? (low + high) / 2
            ?? throw Form.Missing((low ?? high) is null ? "The demand" : low is null ? "The low end" : "The high end");
        AdviceRequest advice = kind == "total" ? new() { Total = demand } : new() { Remaining = demand };
        var status = await campaigns.AdviseAsync(name, advice with { Low = low, High = high }, cancellation);
        double planned = low is null ? status.Advice!.Value : status.TotalDemand.Mean;
        return $"Satchel now plans for a total demand of {Readable.Number(planned)}.";
    }
}
