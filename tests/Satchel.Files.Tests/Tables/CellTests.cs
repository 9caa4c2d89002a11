using Satchel.Files.Tables;

namespace Satchel.Files.Tests.Tables;

public sealed class CellTests
{
    private const double No = double.NaN;

    [Theory]
    [InlineData("1,234", 1234, 1.234)]
    [InlineData("1.234", 1.234, 1234)]
    [InlineData("0,123", No, 0.123)]
    [InlineData("1234.567", 1234.567, No)]
    [InlineData("1,234,567.5", 1234567.5, No)]
    [InlineData("1.234,25 €", No, 1234.25)]
    [InlineData("12,34,567", 1234567, No)]
    [InlineData("1\u202F234,5", No, 1234.5)]
    [InlineData("CHF 1’234.50", 1234.5, No)]
    [InlineData("US$2.07", 2.07, No)]
    [InlineData("R$ 2,07", No, 2.07)]
    [InlineData("12 zł", 12, 12)]
    [InlineData("12,-", 12, 12)]
    [InlineData("($5.50)", -5.5, No)]
    [InlineData("−3", -3, -3)]
    [InlineData("3-", -3, -3)]
    [InlineData("+.5", 0.5, No)]
    [InlineData("1.5e3", 1500, No)]
    [InlineData("1,5E+03", No, 1500)]
    [InlineData("1E-05", 0.00001, 0.00001)]
    [InlineData("7 %", 0.07, 0.07)]
    [InlineData("1.2K", 1200, No)]
    [InlineData("'12", 12, 12)]
    [InlineData("1.040 Stk.", 1.04, 1040)]
    [InlineData("12件", 12, 12)]
    [InlineData("１，２３４．５", 1234.5, No)]
    [InlineData("١٠٤٠", 1040, 1040)]
    public void A_number_is_read_with_either_mark(string text, double withPoint, double withComma)
    {
        Assert.True(WrittenNumber.TryParse(text, out var number));
        Assert.Equal((withPoint, withComma), (number.WithPoint, number.WithComma));
    }

    [Theory]
    [InlineData("#1001")]
    [InlineData("SKU123")]
    [InlineData("1.2.3")]
    [InlineData("1,23,4")]
    [InlineData("01.03.2025")]
    [InlineData("12 34")]
    [InlineData("2025-03")]
    [InlineData("12:30")]
    [InlineData("5 Mio")]
    [InlineData(">100")]
    [InlineData("Infinity")]
    public void Other_text_is_no_number(string text) => Assert.False(WrittenNumber.TryParse(text, out _));

    [Theory]
    [InlineData("2025-03-01T00:00:00", "2025-03-01", "2025/3/1", "2025.03.01", "20250301", "1.3.2025", "01/03/25", "1-Mar-25",
        "01MAR2025")]
    [InlineData("2025-03-01T00:00:00", "Sat, 1 Mar 2025", "Saturday, March 1st, 2025", "1. März 2025", "sam. 1er mars 2025",
        "2025年3月1日")]
    [InlineData("2025-03-01T00:00:00", "1 de marzo de 2025", "1 марта 2025 г.", "2025. 3. 1.", "2025-03", "03/2025",
        "March 2025", "2025M03")]
    [InlineData("2025-02-04T00:00:00", "mar. 4 févr. 2025", "2025-W06-2", "2025-02-03 24:00")]
    [InlineData("2024-12-30T00:00:00", "2025-W01", "KW 1/2025", "Week 1, 2025", "Dec 30 - Jan 5, 2025", "2024-12-30/2025-01-05")]
    [InlineData("2025-04-01T00:00:00", "2025-Q2", "Q2 2025", "2025Q2", "1 Apr 2025 – 30 Apr 2025", "2025-04-01 - 2025-04-07")]
    [InlineData("2025-03-01T14:00:00", "2025-03-01 14:00", "2025-03-01T14", "2025030114", "202503011400", "1/3/2025 2 PM",
        "1.3.2025 14.00")]
    [InlineData("2025-03-01T14:00:00", "Mar 1, 2025 at 2:00\u202Fp.m.", "01.03.2025, 14:00 Uhr", "01/03/2025 14h00",
        "01.03.2025 14:00 - 15:00")]
    [InlineData("2025-03-01T14:00:00", "2025-03-01 14:00:00.123456", "Mar 1, 2025 @ 14:00:00.000",
        "01.03.2025 14:00 - 01.03.2025 15:00")]
    [InlineData("2025-03-01T14:00:00", "01-MAR-25 02.00.00.000000000 PM", "2025. 3. 1. 오후 2:00:00", "2025/3/1 下午2:00",
        "2025年3月1日 土曜日 14時00分", "２０２５／０３／０１ １４：００", "[01/Mar/2025:14:00:00]")]
    [InlineData("2025-03-01T00:00:00", "сб, 01.03.2025", "sobota, 1 marca 2025", "1/3/2568", "1. Ma\u0308rz 2025")]
    [InlineData("2025-03-01T00:15:00", "1/3/2025 12:15 AM", "1/3/2025 12:15am")]
    [InlineData("2025-03-01T14:00:00Z", "1740837600", "1740837600.25", "1740837600000", "1740837600000000000", "1.7408376e+09")]
    [InlineData("2025-03-01T14:00:00Z", "20250301T140000Z", "Sat Mar 01 14:00:00 UTC 2025", "2025-03-01 14:00:00+00",
        "2025-03-01T14:00Z")]
    [InlineData("2025-03-01T14:00:00+01:00", "01/Mar/2025:14:00:00 +0100",
        "Sat Mar 01 2025 14:00:00 GMT+0100 (Central European Time)")]
    [InlineData("2025-03-01T14:00:00+01:00", "2025-03-01 14:00 CET", "2025-03-01T14:00:00+01:00[Europe/Berlin]")]
    [InlineData("2025-03-01T14:00:00-03:30", "2025-03-01T14:00:00.5-03:30", "2025-03-01 14:00:00 -0330")]
    public void Each_spelling_gives_the_same_time(string expected, params string[] spellings) =>
        Assert.All(
            spellings, text => Assert.Equal(expected, Periods.Spell(TimeText.Parse(text, DateOrder.Dmy).Value, withClock: true)));

    [Theory]
    [InlineData("2025-02-30")]
    [InlineData("2025-03-01 25:00")]
    [InlineData("2025-03-01 14:00+25:00")]
    [InlineData("Total 1 Mar 2025")]
    [InlineData("Mar 12")]
    [InlineData("2024.01")]
    [InlineData("45717")]
    [InlineData("1.74079E+12")]
    [InlineData("12:30")]
    public void Other_text_is_no_time(string text) => Assert.Null(RowKinds.AnyTime(text, TimeHint.None));
}
