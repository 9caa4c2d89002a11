namespace Satchel.Simulation;

/// <summary>Writes a run as CSV, one period a row, as it is played.</summary>
internal sealed class TraceWriter
{
    private readonly CsvWriter _csv;

    public TraceWriter(TextWriter output, CampaignSpec spec)
    {
        _csv = new CsvWriter(output);
        _csv.Row(["period", "demand", "advice", "arm", "reward", .. spec.Budgets.Select(budget => budget.Resource)]);
    }

    public void Write(PeriodTrace period)
    {
        _csv.Number(period.Period).Number(period.Demand).Number(period.Advice).Text(period.Arm).Amount(period.Reward);
        foreach (decimal used in period.Used)
        {
            _csv.Amount(used);
        }

        _csv.EndRow();
    }
}
