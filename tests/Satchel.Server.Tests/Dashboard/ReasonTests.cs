using Satchel.Server.Dashboard.Sections;

namespace Satchel.Server.Tests.Dashboard;

public sealed class ReasonTests
{
    private static readonly Terms Terms = new(new("routing", 1, [], [new("small", 1), new("large", 1)]));

    [Theory]
    [InlineData("large", 0.9, 0.2, "Of the arms on offer, large was expected to earn the most after its cost. The chance of")]
    [InlineData("large", 0.9, 0.5, "small was expected to earn the most after its cost. But large had a chance of 25%")]
    [InlineData("none", 0.9, 0.2, "large was expected to earn the most after its cost. But none had a chance of 25%")]
    [InlineData("none", 0, 0.1, "No arm on offer was expected to earn more than the budget that it would use is worth later.")]
    public void The_verdict_says_whether_the_arm_led_or_was_drawn_against_the_odds(
        string arm, double reward, double cost, string verdict)
    {
        ArmScore[] scores = [new(1, reward, cost), new(0, 0.6 * reward, 0.01)];

        string said = ReasonSection.Verdict(Terms, new Decision("a", 1) { Arm = arm, Probability = 0.25, Scores = scores });

        Assert.Contains(verdict, said, StringComparison.Ordinal);
    }
}
