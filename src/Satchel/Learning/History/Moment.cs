namespace Satchel.Learning;

/// <summary>When a decision was made. An outcome is filed under it, however late the outcome comes.</summary>
/// <param name="Position">The period; per request, the event's number. A prior has 0.</param>
/// <param name="Period">The period.</param>
/// <param name="Epoch">How often the arm's max had been amended.</param>
/// <param name="Age">The half-lives that had gone by.</param>
internal readonly record struct Moment(long Position, int Period, int Epoch, double Age);
