using CsCheck;
using Satchel.Documents;
using Satchel.Files.Documents;
using Satchel.Json;
using static Satchel.Files.Tests.Campaigns.CampaignFolder;

namespace Satchel.Files.Tests.Campaigns;

public sealed class BadCampaignTests : IDisposable
{
    private readonly CampaignFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("periods:", "perods:", 2, "The key 'perods' is unknown. Did you mean 'periods'?")]
    [InlineData("periods: 3", "periods: 0", 2, "periods is '0', but it must be a whole number from 1 to 10000000.")]
    [InlineData("periods: 3", "periods: 1.5", 2, "periods is '1.5'")]
    [InlineData("periods: 3", "periods: [3]", 2, "periods is a list, but it must be a whole number.")]
    [InlineData("stock: 100", "stock: -1", 3, "budgets.stock is -1, but it cannot be negative.")]
    [InlineData("stock: 100", "stock: .inf", 3, "budgets.stock is '.inf', but it must be a finite number.")]
    [InlineData("stock: 100", "stock: NaN", 3, "must be a finite number")]
    [InlineData("stock: 100", "stock: 1e16", 3, "the limit is 10^15")]
    [InlineData("stock: 100", "stock: 12,000", 3, "'12,000' is not a number. Write a point for decimals")]
    [InlineData("{ stock: 100 }", "\n  stock: 1,5", 4, "budgets.stock is '1,5', but it must be a number. Write a point")]
    [InlineData("{ stock: 100 }", "", 3, "budgets is empty")]
    [InlineData("stock: 100", "stock: 1, Stock: 2", 3, "differs from another only in letter case")]
    [InlineData("stock: 100", "reward: 1", 3, "A resource cannot be named 'reward'")]
    [InlineData("29, stock", "29, stok", 6, "The resource 'stok' has no budget. Did you mean 'stock'?")]
    [InlineData("29, stock: 1", "29, stock:1", 6, "Put a space after the colon.")]
    [InlineData("reward: 29,", "reward: 29,90,", 6, "'29,90' is not a number.")]
    [InlineData("reward: 29,", "reward: ,", 6, "arms[1].max.reward is empty")]
    [InlineData("price-29", "price-19.9", 6, "The arm 'price-19.9' is a duplicate.")]
    [InlineData("price-29", "None", 6, "The arm 'None' always exists")]
    [InlineData("name: price-29, ", "", 6, "The key 'name' is missing in arms[1].")]
    [InlineData("  - { name: price-29", "\t- { name: price-29", 6, "indented with a tab")]
    [InlineData("name: coats", "name: a/b", 1, "Leave out slashes")]
    public void A_broken_value_is_refused_by_its_line(string right, string wrong, int line, string cause) =>
        AssertRefused(Least.Replace(right, wrong, StringComparison.Ordinal), $"campaign.yaml, line {line}: ", cause);

    [Theory]
    [InlineData("periods: 4", "The key 'periods' is a duplicate of line 2.")]
    [InlineData("Periods: 4", "The key 'Periods' is a duplicate in another letter case.")]
    [InlineData("decide: splt", "decide 'splt' is unknown. Did you mean 'split'?")]
    [InlineData("start: 04/01/2027", "start is '04/01/2027', but it must be a date or time such as 2027-01-04")]
    [InlineData("start: 2027-01-04", "a clock also needs a periodLength")]
    [InlineData("timezone: Europe/Berln", "Did you mean 'Europe/Berlin'?")]
    [InlineData("periodLength: 60", "periodLength is '60'")]
    [InlineData("policy: { name: oa-ucb, delta: 2 }", "policy.delta is 2")]
    [InlineData("policy: { name: oa-ts, delta: 0.1 }", "oa-ts has no option 'delta'.")]
    [InlineData("feedback: { timeout: soon }", "feedback.timeout is 'soon'")]
    [InlineData("demand: { history: [1, -2] }", "demand.history[1] is -2, but it cannot be negative.")]
    [InlineData("demand: { history: [1,5, 2,5] }", "'1,5' is not a number.")]
    [InlineData("demand: { history: gone.csv }", "gone.csv does not exist.")]
    [InlineData("demand: { history: { start: 2027-01-01, valus: [] } }", "Did you mean 'values'?")]
    [InlineData("prior: [{ arm: price-92, reward: 1 }]", "The arm 'price-92' is unknown. Did you mean 'price-29'?")]
    [InlineData("features: { task: categry }", "features.task 'categry' is unknown. Did you mean 'category'?")]
    [InlineData("features: [task]", "must be keys and values, such as { task: category, length: number }")]
    [InlineData("features: { task: category }", "decide is per-period. Set decide: per-request.")]
    [InlineData("features: { arm: category }", "A feature cannot be named 'arm'")]
    [InlineData("seed: *nowhere", "The alias '*nowhere' has no anchor")]
    [InlineData("seed: &self [*self]", "The alias '*self' has no anchor")]
    [InlineData("seed: 'open", "'seed: 'open' is not valid YAML")]
    [InlineData("```", "'```' is not valid YAML")]
    [InlineData("--- { name: another }", "A second document starts here.")]
    public void A_broken_key_is_refused_by_its_line(string key, string cause) =>
        AssertRefused(Least + key, "campaign.yaml, line 7: ", cause);

    [Theory]
    [InlineData("", "campaign.yaml: ", "The campaign is empty")]
    [InlineData("PK\u0003\u0004\0\0docProps/app.xml", "campaign.yaml ", "is not a text file")]
    [InlineData("name: coats", "campaign.yaml: ", "The key 'budgets' is missing.")]
    [InlineData("{\n\t\"name\": \"a\",\n\t\"name\": \"b\"}", "campaign.yaml, line 3: ", "duplicate of line 2")]
    [InlineData("{\n\"name\": \"a\",\n\"periods\": -1}", "campaign.yaml, line 3: ", "periods is '-1'")]
    [InlineData("{\n\"name\": \"a\"\n\"periods\": 1}", "campaign.yaml, line 3: ", "This is not valid JSON")]
    public void A_broken_document_is_refused(string text, string place, string cause) => AssertRefused(text, place, cause);

    [Fact]
    public void Past_a_limit_the_refusal_names_it()
    {
        static string Many(int count, Func<int, string> item) => string.Join(", ", Enumerable.Range(1, count).Select(item));
        string laughs = $"seed: [&a0 x, {Many(30, i => $"&a{i} [*a{i - 1}, *a{i - 1}]")}]";
        string resources = $"name: a\nperiods: 1\nbudgets: {{ {Many(33, i => $"r{i}: 1")} }}";
        string arms = $"name: a\nperiods: 1\nbudgets: {{}}\narms: [{Many(10_001, i => $"{{ name: a{i}, max: {{}} }}")}]";

        AssertRefused(Least + laughs, "campaign.yaml, line 7: ", "more than 2000000 values");
        AssertRefused(Least + "seed: " + new string('[', 100_000), "campaign.yaml, line 7: ", "more than 16 deep");
        AssertRefused("{\"seed\": " + new string('[', 100_000), "campaign.yaml, line 1: ", "more than 16 deep");
        AssertRefused(resources, "campaign.yaml, line 3: ", "33 resources, but the limit is 32");
        AssertRefused(arms, "campaign.yaml, line 4: ", "10001 arms");
        AssertRefused(new string('#', DocumentLimits.Bytes + 1), "campaign.yaml ", "larger than 32 MB");
    }

    [Fact]
    public void Mangled_text_is_read_or_refused_and_never_crashes()
    {
        string[] originals = [Least + "demand: { history: [1, 2] }", SpecJson.Text(CampaignFile.Parse(Least))];
        var edits = Gen.Select(Gen.Int[0, 1000], Gen.Char["{}[]:,-&*!|>'\"%@#?\\ \t\n\0\uD800e.0"]).Array[1, 4];
        for (uint seed = 0; seed < 3000; seed++)
        {
            char[] text = originals[seed % 2].ToCharArray();
            foreach (var (place, letter) in edits.Generate(new PCG(1, seed), null, out _))
            {
                text[place % text.Length] = letter;
            }

            var failure = Record.Exception(() => CampaignFile.Parse(new string(text)));
            Assert.True(failure is null or SatchelException, $"{new string(text)}\n{failure}");
        }
    }

    private void AssertRefused(string campaign, string place, string cause)
    {
        string message = _folder.Refusal(() => _folder.Open(campaign));
        Assert.StartsWith(place, message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }
}
