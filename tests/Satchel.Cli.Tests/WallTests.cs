using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace Satchel.Cli.Tests;

/// <summary>
/// <c>InternalsVisibleTo</c> opens a whole assembly, so each grant among the sources also names its <c>Door</c>: the internal
/// types that it is for, the public types whose internal members it is for, and namespaces as <c>Json.*</c>. This holds the
/// compiled code to that.
/// </summary>
public sealed class WallTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Projects");

    /// <summary>How every project checks input and words a refusal. Every door takes these in.</summary>
    private static readonly string[] Common = ["Check", "Limits", "NumberText", "SatchelException", "Spelling", "Words"];

    public static TheoryData<string, string, string> Grants =>
    [
        .. from file in Directory.GetFiles(Folder)
           from grant in XDocument.Load(file).Descendants("InternalsVisibleTo")
           let user = grant.Attribute("Include").Value
           where File.Exists(Path.Combine(Folder, $"{user}.csproj"))
           select (Path.GetFileNameWithoutExtension(file), user, grant.Attribute("Door")?.Value ?? ""),
    ];

    [Theory, MemberData(nameof(Grants))]
    public void A_project_uses_all_of_its_door_and_nothing_else(string owner, string user, string door)
    {
        string[] allowed = door.Split((char[])[' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        Type[] used = [.. InsidesUsedBy(Assembly.Load(user)).Where(type => type.Assembly.GetName().Name == owner).Distinct()];

        string[] beyond = [.. used.Where(type => !allowed.Concat(Common).Any(entry => Covers(entry, type))).Select(PathOf)];
        string[] idle = [.. allowed.Where(entry => !used.Any(type => Covers(entry, type)))];

        Assert.True(beyond.Length == 0, $"{user} reaches past its door in {owner}.csproj, to: {string.Join(' ', beyond)}");
        Assert.True(idle.Length == 0, $"Narrow the door of {user} in {owner}.csproj by: {string.Join(' ', idle)}");
        Assert.NotEmpty(used);
    }

    [Theory]
    [InlineData("Satchel.Reports", "Satchel")]
    [InlineData("Satchel.Files", "Satchel")]
    [InlineData("Satchel.Storage", "Satchel")]
    [InlineData("Satchel.Client", "Satchel")]
    [InlineData("Satchel.AI", "Satchel")]
    [InlineData("Satchel.Simulation", "Satchel Satchel.Files")]
    [InlineData("Satchel.Server", "Satchel Satchel.Files Satchel.Reports Satchel.Storage")]
    public void References_point_one_way(string project, string needs) => Assert.Equal(
        needs.Split(' '),
        Assembly.Load(project).GetReferencedAssemblies().Select(each => each.Name)
            .Where(name => name.StartsWith("Satchel", StringComparison.Ordinal)).Order(StringComparer.Ordinal));

    private static bool Covers(string entry, Type type) =>
        entry is [.. var space, '*'] ? PathOf(type).StartsWith(space, StringComparison.Ordinal) : entry == NameOf(type);

    private static string NameOf(Type type) => type.Name.Split('`')[0];

    private static string PathOf(Type type) =>
        $"{type.Namespace}.{NameOf(type)}".Replace($"{type.Assembly.GetName().Name}.", "", StringComparison.Ordinal);

    /// <summary>The types that an assembly names although they are internal, or whose internal members it names.</summary>
    private static IEnumerable<Type> InsidesUsedBy(Assembly assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly.Location));
        var (metadata, module) = (file.GetMetadataReader(), assembly.ManifestModule);
        var types = metadata.TypeReferences.Select(type => module.ResolveType(MetadataTokens.GetToken(type)));
        var members = metadata.MemberReferences
            .Where(member => metadata.GetMemberReference(member).Parent.Kind == HandleKind.TypeReference)
            .Select(member => module.ResolveMember(MetadataTokens.GetToken(member)))
            .Where(member => member is MethodBase { IsAssembly: true } or FieldInfo { IsAssembly: true });
        return [.. types.Where(type => !type.IsVisible).Concat(members.Select(member => member.DeclaringType)).Select(Outermost)];
    }

    private static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;
}
