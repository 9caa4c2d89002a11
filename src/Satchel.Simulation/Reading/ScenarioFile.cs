namespace Satchel.Simulation;

/// <summary>The part of a campaign file that only a simulation reads.</summary>
internal static class ScenarioFile
{
    /// <summary>Reads the <c>simulation</c> key and its files.</summary>
    /// <param name="file">The campaign's file.</param>
    /// <param name="spec">The terms to simulate, where they are not the file's as they stand.</param>
    public static Scenario ReadScenario(this CampaignFile file, CampaignSpec? spec = null) =>
        file.Read((root, sources) => ScenarioReader.Read(root, spec ?? file.Spec, sources)) with
        {
            ExactForecast = file.ExactForecast,
        };
}
