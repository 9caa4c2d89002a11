namespace Satchel.Tests;

public class SpellingTests
{
    [Theory]
    [InlineData("web", 40, "None of the 41 known names is close.")]
    [InlineData("ab", 40, "None of the 41 known names is close.")]
    [InlineData("ab", 2, "Use one of: c0, c1, winter-coats.")]
    [InlineData("c0x", 40, "Did you mean 'c0'?")]
    [InlineData("wintre-coats", 40, "Did you mean 'winter-coats'?")]
    [InlineData("Coats", 40, "Did you mean 'winter-coats'?")]
    public void Only_a_close_name_is_suggested(string typed, int others, string hint) =>
        Assert.Equal(hint, Spelling.Hint(typed, [.. Enumerable.Range(0, others).Select(number => $"c{number}"), "winter-coats"]));
}
