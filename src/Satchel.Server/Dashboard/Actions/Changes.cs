using Satchel.Reports;

namespace Satchel.Server.Dashboard.Actions;

/// <summary>Turns the forms that change a campaign's terms and advice into commands, and says what each did.</summary>
internal sealed class Changes(ICampaigns campaigns)
{
    private const string WindowField = "every.";

    /// <summary>The field of a budget that refills. Its name ends in the window's length.</summary>
    public static string FieldOf(BudgetWindow window) => WindowField + window.Every;

    public async Task<string> BudgetAsync(string name, Form form, CancellationToken cancellation)
    {
        string resource = form["resource"];
        decimal Amount(string field) => form.Amount(field, "The budget") ?? throw Form.Missing("The budget");
        static string Exact(decimal amount) => FormattableString.Invariant($"{amount:#,0.############}");

        BudgetWindow[] windows =
        [
            .. from field in form.Names
               where field.StartsWith(WindowField, StringComparison.Ordinal)
               select new BudgetWindow(resource, Amount(field), field == WindowField ? null : field[WindowField.Length..]),
        ];
        if (windows.Length == 0)
        {
            await campaigns.AmendAsync(name, new() { Budgets = [(resource, Amount("budget"))] }, cancellation);
            return $"The budget of {resource} is now {Exact(Amount("budget"))}.";
        }

        await campaigns.AmendAsync(name, new() { Windows = windows }, cancellation);
        var amounts = windows.Select(window => $"{Exact(window.Amount)} {WindowWords.Each(window.Every)}");
        return $"The budget of {resource} is now {Readable.List(amounts)}.";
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
