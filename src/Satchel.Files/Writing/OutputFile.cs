namespace Satchel.Files.Writing;

/// <summary>A file that is written whole or not at all, and never over an input.</summary>
internal sealed class OutputFile
{
    private readonly string _target;

    private OutputFile(string name, string target) => (Name, _target) = (name, target);

    /// <summary>The path as it was given.</summary>
    public string Name { get; }

    /// <summary>Checks that the file can be written, so that a bad path is refused before long work and not after it.</summary>
    /// <param name="path">Where to write. A file that is there will be replaced.</param>
    /// <param name="inputs">The command's other files, which must not be.</param>
    public static OutputFile Prepare(string path, IEnumerable<string> inputs)
    {
        try
        {
            var file = new OutputFile(path, IsDevice(path) ? path : RealPath(path));
            return file.Obstacle(inputs) is { } obstacle ? throw Refuse(path, obstacle) : file;
        }
        catch (UnauthorizedAccessException)
        {
            throw Refuse(path, "permission is denied.");
        }
        catch (Exception failure) when (failure is IOException or ArgumentException)
        {
            throw Refuse(path, failure.Message);
        }
    }

    /// <summary>Writes UTF-8 text to a draft beside the file, and moves the draft into place once it is complete.</summary>
    public void Write(Action<TextWriter> write, CancellationToken cancellation = default)
    {
        if (IsDevice(_target))
        {
            using var device = new StreamWriter(new FileStream(_target, FileMode.Append, FileAccess.Write, FileShare.ReadWrite));
            write(device);
            return;
        }

        string draft = DraftPath();
        try
        {
            // The process may end before `write` notices a cancellation.
            using var cleanUp = cancellation.Register(() => File.Delete(draft));
            Fill(draft, write);
            cancellation.ThrowIfCancellationRequested();
            File.Move(draft, _target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Paths such as /dev/stdout are written in place: a draft must never replace them.</summary>
    private static bool IsDevice(string path) =>
        Path.GetFullPath(path) is var full && full.StartsWith("/dev/", StringComparison.Ordinal)
        && !full.StartsWith("/dev/shm/", StringComparison.Ordinal);

    /// <summary>The path with every link in it followed.</summary>
    private static string RealPath(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(RealPath(folder), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private static SatchelException Refuse(string path, string cause) =>
        SatchelException.Invalid(null, $"{path} cannot be written: {cause}");

    private string? Obstacle(IEnumerable<string> inputs)
    {
        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        if (inputs.Select(RealPath).Contains(_target, comparer))
        {
            return "this command already uses that file. Choose another name.";
        }

        if (Directory.Exists(_target))
        {
            return "it is a folder. Name a file in it.";
        }

        if (IsDevice(_target))
        {
            return File.Exists(_target) ? null : "there is no such device.";
        }

        if (!Directory.Exists(Path.GetDirectoryName(_target)))
        {
            return "its folder does not exist.";
        }

        File.Create(DraftPath(), bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
        return new FileInfo(_target) is { Exists: true, IsReadOnly: true } ? "it is read-only." : null;
    }

    private void Fill(string draft, Action<TextWriter> write)
    {
        using var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete);
        if (!OperatingSystem.IsWindows() && File.Exists(_target))
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(_target));
        }

        using var text = new StreamWriter(stream);
        write(text);
        text.Flush();
        stream.Flush(flushToDisk: true);
    }

    private string DraftPath() => Path.Combine(Path.GetDirectoryName(_target)!, $".satchel-{Path.GetRandomFileName()}");
}
