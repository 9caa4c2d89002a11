namespace Satchel.Load.Service;

/// <summary>A folder under the current one, since the temporary one may be in memory, where a sync costs nothing.</summary>
internal sealed class LoadFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateDirectory($"satchel-load-{Environment.ProcessId}");

    public string Store => Path.Combine(_folder.FullName, "satchel.db");

    public void Dispose() => _folder.Delete(recursive: true);
}
