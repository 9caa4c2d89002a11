namespace Satchel.Tests.Campaigns;

/// <summary>Fields that only rare events have. Every later release must read these lines as they stand.</summary>
public class EventFormatTests
{
    [Theory]
    [InlineData("""
        {"sequence":7,"time":"2027-01-04T12:00:00Z","type":"decided","decision":{"id":"2","period":2,"arm":"a","probability":1,
        "allowance":{"stock":3},"sequence":7,"advice":90,"units":4.5,"missing":"spent"},"anew":true}
        """)]
    [InlineData("""
        {"sequence":3,"time":"2027-01-04T12:00:00Z","type":"decided","decision":{"id":"x","period":1,"arm":"a","probability":0.5,
        "allowance":{"stock":1},"expiresAt":"2027-01-04T12:30:00Z","sequence":3,"advice":90,"held":{"stock":0.25}},
        "firstToNamePeriod":true}
        """)]
    [InlineData("""{"sequence":2,"time":"2027-01-04T12:00:00Z","type":"advised-2","total":90,"low":70,"high":110}""")]
    public void An_event_reads_and_writes_back_whole(string stored)
    {
        string line = stored.ReplaceLineEndings("");

        Assert.Equal(line, CampaignEvent.Parse(line).ToJson());
    }
}
