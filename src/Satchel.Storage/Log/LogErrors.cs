namespace Satchel.Storage.Log;

/// <summary>Errors that read the same on every database.</summary>
internal static class LogErrors
{
    public static async Task<SatchelException> UnknownCampaignAsync(ILogReader reader, string name)
    {
        var names = await reader.ListAsync();
        names.Sort(StringComparer.Ordinal);
        string hint = names.Count > 0 ? Spelling.Hint(name, names) : "Create it with satchel apply.";
        return new SatchelException(Refusal.NotFound, "name", $"There is no campaign '{Check.Printable(name)}'. {hint}");
    }

    /// <summary>Whether a campaign cannot be read, for a cause that the others need not share.</summary>
    public static bool IsOfOneCampaign(Exception failure) =>
        failure is StoreException { Fault: StoreFault.Damaged or StoreFault.Newer } or InvalidDataException;

    public static SatchelException NoStore(string store) => new(
        Refusal.NotFound,
        "store",
        $"There is no store at '{store}'. Name another with --store, or create it with satchel apply.");

    public static SatchelException TooManyCampaigns(int most) =>
        new(Refusal.TooMany, "name", $"The store holds {most} campaigns, which is the limit. Use another store for more.");

    public static StoreException Closing() => new(StoreFault.Unavailable, "The store is closing. Try again.");

    /// <summary>Damage to one campaign. To restore the whole store for it would lose the others' newer writes.</summary>
    public static StoreException Damaged(string campaign, string what) => new(
        StoreFault.Damaged,
        $"The campaign '{campaign}' is damaged: {what}. Leave the store in place for the other campaigns. "
        + "If a backup has this one whole, remove it with satchel delete, and bring it back with satchel copy.");

    public static StoreException Gap(string campaign, long after) =>
        Damaged(campaign, $"its events after number {after} are missing, or belong to another history");

    public static StoreException Foreign(string store) =>
        new(StoreFault.Foreign, $"'{store}' is not a Satchel store, and was left as it is. Name another store.");

    public static StoreException Newer(string store, long format) => new(
        StoreFault.Newer,
        $"The store '{store}' has format {format}, but this Satchel reads up to {StoreFormat.Latest}. Use a newer Satchel.");

    public static StoreException Full(string store, Exception cause) =>
        new(StoreFault.Full, $"The disk of the store '{store}' is full. Nothing is lost: make room, then try again.", cause);

    public static StoreException Locked(string store, TimeSpan waited) =>
        new(StoreFault.Unavailable, $"Another process kept '{store}' locked for {waited.TotalSeconds:0.#} s. Try again.");
}
