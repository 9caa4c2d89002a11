namespace Satchel;

/// <summary>One window of one budget, as it stands.</summary>
/// <param name="Window">Its number in the <see cref="Schedule"/>.</param>
/// <param name="First">Its first period.</param>
/// <param name="Last">Its last period, which may lie beyond the campaign's.</param>
/// <param name="Credit">Its amount, with what earlier windows have left or overdrawn.</param>
/// <param name="Used">What its periods have used.</param>
/// <param name="Held">What their open decisions hold.</param>
internal record struct Balance(int Window, int First, int Last, decimal Credit, decimal Used, decimal Held)
{
    public readonly decimal Budget => Math.Max(0, Credit);

    /// <summary>What is free, or less than 0 if the window is overdrawn.</summary>
    public readonly decimal Left => Credit - Used - Held;
}
