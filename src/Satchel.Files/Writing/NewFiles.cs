namespace Satchel.Files.Writing;

/// <summary>Creates files in a folder: all of them or none, and never over anything that is there.</summary>
internal static class NewFiles
{
    /// <param name="folder">It is created if need be. Empty is the current one.</param>
    /// <param name="files">The name and text of each file.</param>
    public static void Create(string folder, IReadOnlyList<(string Name, string Text)> files)
    {
        string[] paths = [.. files.Select(file => Path.Combine(folder, file.Name))];
        if (paths.FirstOrDefault(Path.Exists) is { } taken)
        {
            throw SatchelException.Invalid(null, $"{taken} already exists, so nothing was written. Name another folder.");
        }

        List<string> created = [];
        try
        {
            CreateFolder(folder is "" ? "." : folder);
            foreach (var (path, file) in paths.Zip(files))
            {
                using var text = new StreamWriter(new FileStream(path, FileMode.CreateNew));
                created.Add(path);
                text.Write(file.Text);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            created.ForEach(File.Delete);
            throw;
        }
    }

    private static void CreateFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw SatchelException.Invalid(null, $"{folder} cannot be made a folder: {failure.Message}");
        }
    }
}
