using Satchel.Learning;

namespace Satchel.Tests;

/// <summary>The parts of a campaign's state that only the library, and so only its tests, may reach.</summary>
internal static class Insides
{
    extension(ICampaignState state)
    {
        public Learner Learner => ((CampaignState)state).Learner;

        public IDecisionArchive Archive => ((CampaignState)state).Archive;
    }
}
