using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Satchel.Client.Tests;

/// <summary>Each C# sample in the docs is a whole program, which compiles as printed in a new project with no warning.</summary>
public sealed partial class DocSampleTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Docs");

    /// <summary>What <c>dotnet new console</c> and <c>dotnet new web</c> import by themselves.</summary>
    private static readonly string[] ConsoleImports =
    [
        "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Net.Http", "System.Threading",
        "System.Threading.Tasks",
    ];

    private static readonly string[] WebImports =
    [
        .. ConsoleImports, "Microsoft.AspNetCore.Builder", "Microsoft.AspNetCore.Http", "Microsoft.Extensions.Configuration",
        "Microsoft.Extensions.DependencyInjection", "Microsoft.Extensions.Hosting", "Microsoft.Extensions.Logging",
    ];

    private static readonly MetadataReference[] References =
    [
        .. from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
           where path != typeof(DocSampleTests).Assembly.Location
           select MetadataReference.CreateFromFile(path),
    ];

    public static TheoryData<string, int> Samples =>
    [
        .. from file in Directory.GetFiles(Folder, "*.md", SearchOption.AllDirectories)
           let page = Path.GetRelativePath(Folder, file)
           from number in Enumerable.Range(0, SamplesOf(page).Length)
           select (page, number),
    ];

    [Theory, MemberData(nameof(Samples))]
    public void It_compiles_and_runs_unless_it_needs_a_file_or_a_server(string page, int number)
    {
        string sample = SamplesOf(page)[number];
        string[] imports = sample.Contains("WebApplication", StringComparison.Ordinal) ? WebImports : ConsoleImports;
        string[] sources = [sample, string.Concat(imports.Select(name => $"global using {name};"))];
        var program = CSharpCompilation.Create(
            "Sample",
            sources.Select(source => CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(LanguageVersion.Preview))),
            References,
            new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));

        using var image = new MemoryStream();
        var faults = program.Emit(image).Diagnostics.Where(each => each.Severity >= DiagnosticSeverity.Warning);
        Assert.Equal("", string.Join('\n', faults));
        if (!NeedsMore().IsMatch(sample))
        {
            Assembly.Load(image.ToArray()).EntryPoint.Invoke(null, [Array.Empty<string>()]);
        }
    }

    [Fact]
    public void The_web_shop_is_printed_as_it_is_built() =>
        Assert.Contains(File.ReadAllText(Path.Combine(Folder, "Program.cs")), SamplesOf("docs/guides/dotnet.md"));

    private static string[] SamplesOf(string page) =>
        [.. Blocks().Matches(File.ReadAllText(Path.Combine(Folder, page))).Select(block => block.Groups[1].Value)];

    [GeneratedRegex("```(?:csharp|cs|c#)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Blocks();

    [GeneratedRegex(@"CampaignStore|SatchelClient|WebApplication|\.Load\(")]
    private static partial Regex NeedsMore();
}
