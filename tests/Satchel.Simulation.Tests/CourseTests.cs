namespace Satchel.Simulation.Tests;

public class CourseTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(119)]
    [InlineData(317)]
    public void A_course_adds_up_to_its_result_and_puts_each_period_in_its_step(int periods)
    {
        var scenario = Scenarios.Pricing(periods: periods);
        var recorder = new CourseRecorder(scenario.Campaign, runs: 3);

        var result = scenario.Run(runs: 3, new() { Watch = recorder.Watch });

        var course = recorder.Mean();
        Assert.Equal(result.Reward, Course.Cumulative(course.Reward)[^1], 1e-6);
        Assert.Equal(result.Used["stock"], course.Used[0].Sum(), 1e-6);
        Assert.Equal(periods, recorder.Expected.Count);
        foreach (var (step, (before, last)) in course.Edges.Zip(course.Edges[1..]).Index())
        {
            Assert.Equal(scenario.Demand.Take((int)before..(int)last).Sum(), course.Served.Sum(arm => arm[step]), 1e-6);
        }
    }
}
