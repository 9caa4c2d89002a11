using System.Diagnostics;
using System.Text;
using Satchel.Cli.Commands;
using Satchel.Cli.Hosting;

namespace Satchel.Cli.Tests.Support;

/// <summary>A temporary folder to run the tool in, either in this process or as a process of its own.</summary>
internal sealed class Sandbox : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("satchel-test-").FullName;

    /// <summary>The environment variables that the tool sees.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>Standard input.</summary>
    public string Input { get; set; } = "";

    /// <summary>The clock of runs in this process.</summary>
    public TimeProvider Clock { get; set; } = TimeProvider.System;

    /// <summary>Every file in the folder, by its relative path.</summary>
    public IEnumerable<string> Files =>
        Directory.EnumerateFiles(Folder, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Folder, file))
            .Order(StringComparer.Ordinal);

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(PathOf(name), text);
    }

    /// <summary>Runs a command line in this process, which is quick.</summary>
    public Task<Run> RunAsync(params string[] args) =>
        RunAsync(CommandCatalog.All(), args, TestContext.Current.CancellationToken);

    public async Task<Run> RunAsync(IEnumerable<SatchelCommand> commands, string[] args, CancellationToken cancellation)
    {
        using StringWriter output = new(), error = new();
        var shell = new Shell(output, error)
        {
            Folder = Folder,
            Clock = Clock,
            Variable = Variables.GetValueOrDefault,
            OpenInput = () => new MemoryStream(Encoding.UTF8.GetBytes(Input)),
        };
        int code = await new CommandRunner(commands).RunAsync(args, shell, cancellation);
        return new Run(code, output.ToString(), error.ToString());
    }

    /// <summary>Runs a command line as a real process.</summary>
    public async Task<Run> RunProcessAsync(params string[] args)
    {
        using var process = Start(args);
        return await process.WaitAsync();
    }

    /// <summary>Starts a real process. Disposing of it ends it.</summary>
    public ToolProcess Start(params string[] args) => StartProgram("dotnet", [typeof(Shell).Assembly.Location, .. args]);

    /// <summary>Starts another program in the folder, such as a shell.</summary>
    public ToolProcess StartProgram(string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args) { WorkingDirectory = Folder };
        foreach (string inherited in start.Environment.Keys.Where(IsSatchels).ToArray())
        {
            start.Environment.Remove(inherited);
        }

        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return new ToolProcess(start, Input);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static bool IsSatchels(string variable) => variable.StartsWith("SATCHEL_", StringComparison.Ordinal);
}
