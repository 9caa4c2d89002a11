using Satchel.Documents;

namespace Satchel.Server;

/// <summary>What one server takes on. With the store's limits, they bound its memory.</summary>
public static class ServerLimits
{
    /// <summary>The bytes of any body but a campaign or a batch.</summary>
    public const int Body = 1 << 20;

    public const int BatchBody = 4 << 20;
    public const int BatchOutcomes = 10_000;

    /// <summary>The same as a file's, so that whatever can be applied to a store can be applied through a server.</summary>
    public const int CampaignBody = DocumentLimits.Bytes;

    /// <summary>Bodies up to this size are always read; the limit on connections bounds them.</summary>
    public const int SmallBody = 16 << 10;

    /// <summary>The bytes of all larger bodies that are being read or worked on.</summary>
    public const int BodiesAtOnce = 48 << 20;

    public const int Connections = 10_000;

    /// <summary>The bytes that are read from a connection before its request asks for them.</summary>
    public const int ReadAhead = 64 << 10;

    /// <summary>The exports that may stream at once, since a log holds its campaign's open decisions.</summary>
    public const int Exports = 8;

    /// <summary>How long the requests under way get to finish when the server stops.</summary>
    public static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(10);
}
