namespace Satchel;

/// <summary>How a list names a campaign that cannot be read: a status with nothing in it but one warning.</summary>
internal static class Unreadable
{
    public static CampaignStatus StatusOf(string name, string cause) =>
        new(name) { Warnings = [new CampaignWarning(WarningKind.Damaged.Word(), cause)] };

    /// <summary>Null for a campaign that was read.</summary>
    public static string? CauseOf(CampaignStatus status) =>
        status.Warnings is [var only] && only.Code == WarningKind.Damaged.Word() ? only.Message : null;
}
