using Satchel.Policies;
using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Policies;

public class SituationTests
{
    [Fact]
    public void The_units_of_an_idle_arm_fade_and_a_lesson_sees_them_as_of_its_own_period()
    {
        var spy = new Spy();
        var spec = Shop() with { HalfLife = 2, Prior = [new("dear", 800, 0)] };
        var campaign = new Campaign(spec, Noon, new() { Policy = () => spy });

        campaign.Decide(Noon, period: 2);
        campaign.Decide(Noon, period: 6);
        campaign.Record(Noon, "2", Sold(1, demand: 100));

        Assert.Equal([400, 100, 400], spy.Units);
    }

    private sealed class Spy : IPolicy
    {
        public List<double> Units { get; } = [];

        public void Choose(Situation situation, Choice choice)
        {
            Units.Add(situation.Units(1));
            choice.Mix[0] = 1;
        }

        public void Learn(Situation situation, Lesson lesson) => Units.Add(situation.Units(1));
    }
}
