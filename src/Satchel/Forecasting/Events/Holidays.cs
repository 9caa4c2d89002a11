using System.Globalization;
using PublicHoliday;

namespace Satchel.Forecasting;

/// <summary>A country's public holidays. Only this class names the library, so it loads only when needed.</summary>
internal static class Holidays
{
    private const string Others = "Give a region's days, or another country's, as events.";

    /// <summary>ISO 3166 codes. The library also knows Poland by one that is not.</summary>
    public static IEnumerable<string> Countries =>
        Enum.GetNames<PublicHolidayCountryCode>().Select(code => code.ToUpperInvariant()).Where(code => code != "PO").Order();

    /// <summary>A country's code as it is kept.</summary>
    public static string Known(string country, string field)
    {
        string code = country.Trim().ToUpperInvariant() is var typed && typed == "UK" ? "GB" : typed;
        return Countries.Contains(code)
            ? code
            : throw SatchelException.Invalid(
                field,
                $"{field} is '{Check.Printable(country)}', but it must be one of: {string.Join(", ", Countries)}. {Others}");
    }

    /// <summary>The national holidays of some years, and the days off that stand in for those on a weekend.</summary>
    public static IEnumerable<(DateTime Day, string Name)> Of(string country, int firstYear, int lastYear)
    {
        CheckCultures();
        var calendar = PublicHolidayFactory.GetPublicHolidayForCountry(country);
        return Enumerable.Range(firstYear, lastYear - firstYear + 1)
            .SelectMany(year => InYear(calendar, year))
            .Where(holiday => holiday.IsPublic)
            .SelectMany(
                holiday => new[] { holiday.HolidayDate, holiday.ObservedDate },
                (holiday, day) => (Day: DateTime.SpecifyKind(day.Date, DateTimeKind.Unspecified), holiday.EnglishName))
            .DistinctBy(each => each.Day);
    }

    /// <summary>The library asks for cultures by name, which a program with invariant globalization refuses by default.</summary>
    public static void CheckCultures()
    {
        const string Fix = "Set PredefinedCulturesOnly to false in its project file.";
        try
        {
            _ = CultureInfo.GetCultureInfo("en");
        }
        catch (CultureNotFoundException)
        {
            throw SatchelException.Invalid("demand.holidays", $"Holidays need cultures, but this program has none. {Fix}");
        }
    }

    private static IList<Holiday> InYear(IPublicHolidays calendar, int year)
    {
        try
        {
            return calendar.PublicHolidaysInformation(year);
        }
        catch (ArgumentOutOfRangeException)
        {
            // Lunar calendars come from tables, which end.
            return [];
        }
    }
}
