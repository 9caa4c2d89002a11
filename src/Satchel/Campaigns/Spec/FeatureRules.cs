using Satchel.Documents;

namespace Satchel;

/// <summary>Which features a campaign may declare, and which values a request may give them.</summary>
internal static class FeatureRules
{
    /// <summary>A flag is written <c>task=sql</c>, and a table of requests has columns such as <c>reward:large</c>.</summary>
    public static string Name(string name)
    {
        string field = $"features.{Check.Name(name, "features")}";
        if (name.AsSpan().ContainsAny(':', '='))
        {
            throw SatchelException.Invalid(field, $"A feature cannot be named '{name}'. Leave out colons and equals signs.");
        }

        return SpecRules.IsReserved(name.Trim())
            ? throw SatchelException.Invalid(field, $"A feature cannot be named '{name}', which is a column of logs and traces.")
            : name;
    }

    public static ValueList<Feature> Distinct(IReadOnlyList<Feature> features)
    {
        CheckCount(features.Count);
        var seen = new HashSet<string>();
        return features.FirstOrDefault(feature => !seen.Add(Names.Loose(feature.Name))) is { Name: var twice }
            ? throw SatchelException.Invalid($"features.{twice}", $"The feature '{twice}' is a duplicate. Keep one.")
            : ValueList<Feature>.Of(features);
    }

    public static void CheckCount(int count)
    {
        if (count > Limits.Features)
        {
            throw SatchelException.Invalid("features", $"There are {count} features, but the limit is {Limits.Features}.");
        }
    }

    /// <summary>Refuses features that the campaign's other keys leave no room for.</summary>
    public static CampaignSpec Agreeing(CampaignSpec spec)
    {
        if (spec.Features.Count > 0 && spec.Decide != DecideMode.PerRequest)
        {
            throw SatchelException.Invalid(
                "features", $"features describe one request, but decide is {spec.Decide.Word()}. Set decide: per-request.");
        }

        if ((long)spec.Features.Count * spec.Arms.Count * (spec.Budgets.Count + 1) is > Limits.FeatureEffects and var effects)
        {
            throw SatchelException.Invalid(
                "features",
                $"features × arms × (budgets + 1) is {effects:N0}, but the limit is {Limits.FeatureEffects:N0}. Use fewer.");
        }

        foreach (var feature in spec.Features)
        {
            if (Names.Match(feature.Name, spec.Budgets.Select(budget => budget.Resource)) is { } resource)
            {
                throw SatchelException.Invalid(
                    $"features.{feature.Name}",
                    $"The feature '{feature.Name}' and the resource '{resource}' would share a column of logs. Rename one.");
            }
        }

        return spec;
    }

    /// <summary>Refuses a value whose feature is not declared, or is of the other kind.</summary>
    public static void CheckValues(FeatureValues values, IReadOnlyList<Feature> declared, string parent = "features")
    {
        foreach (var (name, value) in values.Items)
        {
            var kind = Find(name, declared, parent).Kind;
            if (value.Kind != kind)
            {
                string fault = kind == FeatureKind.Number
                    ? $"the text '{Check.Printable(value.ToString())}', but it must be a number"
                    : $"the number {value}, but a category is text. Put it in quotes";
                throw SatchelException.Invalid($"{parent}.{name}", $"{parent}.{name} is {fault}.");
            }
        }
    }

    public static Feature Find(string name, IReadOnlyList<Feature> declared, string parent = "features")
    {
        for (int i = 0; i < declared.Count; i++)
        {
            if (declared[i].Name == name)
            {
                return declared[i];
            }
        }

        string typed = Check.Printable(name);
        string hint = declared.Count > 0
            ? Spelling.Hint(name, declared.Select(feature => feature.Name))
            : "A campaign that decides per request can declare it under features.";
        throw SatchelException.Invalid($"{parent}.{typed}", $"The feature '{typed}' is unknown. {hint}");
    }
}
