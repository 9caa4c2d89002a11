using System.Collections.Frozen;

namespace Satchel.Files.Tables;

/// <summary>
/// The words of dates, listed here so that reading does not depend on the cultures that a machine has installed.
/// </summary>
internal static class DateWords
{
    public static readonly FrozenSet<string> Weeks = Phrases.Set("w wk week kw cw woche semaine semana");

    /// <summary>
    /// English, German, French, Spanish, Italian, Portuguese, Dutch, the Nordic languages, Polish, Turkish and Russian.
    /// </summary>
    private static readonly string[] MonthNames =
    [
        "january januar jänner janvier enero gennaio janeiro januari styczeń stycznia ocak январь января",
        "february februar février febrero febbraio fevereiro februari luty lutego şubat февраль февраля",
        "march märz mrz mars marzo março maart mrt marts marzec marca mart март марта",
        "april avril abril aprile kwiecień kwietnia nisan апрель апреля",
        "may mai mayo maggio maio mei maj maja mayıs май мая",
        "june juni juin junio giugno junho czerwiec czerwca haziran июнь июня",
        "july juli juillet julio luglio julho lipiec lipca temmuz июль июля",
        "august août agosto augustus augusti sierpień sierpnia ağustos август августа",
        "september septembre septiembre settembre setembro wrzesień września eylül сентябрь сентября",
        "october oktober octobre octubre ottobre outubro październik października ekim октябрь октября",
        "november novembre noviembre novembro listopad listopada kasım ноябрь ноября",
        "december dezember décembre diciembre dicembre dezembro desember grudzień grudnia aralık декабрь декабря",
    ];

    private static readonly FrozenDictionary<string, int> Months = MonthNames
        .SelectMany(
            (names, index) => Phrases.Set(names).SelectMany(name => Beginnings(name, 3)).Select(word => (word, Month: index + 1)))
        .GroupBy(entry => entry.word, entry => entry.Month)
        .Where(months => months.Distinct().Count() == 1)
        .ToFrozenDictionary(months => months.Key, months => months.First());

    private static readonly FrozenSet<string> Weekdays = Phrases.Set("""
        monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag samstag sonntag
        lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miércoles jueves viernes sábado domingo
        lunedì martedì mercoledì giovedì venerdì sabato domenica segunda terça quarta quinta sexta feira
        maandag dinsdag woensdag donderdag vrijdag zaterdag zondag måndag tisdag onsdag torsdag fredag lördag söndag
        poniedziałek wtorek środa czwartek piątek sobota niedziela pt
        понедельник вторник среда четверг пятница суббота воскресенье пн чт пт сб вс
        月曜日 火曜日 水曜日 木曜日 金曜日 土曜日 日曜日 星期一 星期二 星期三 星期四 星期五 星期六 星期日
        """).SelectMany(name => Beginnings(name, 2)).ToFrozenSet();

    private static readonly FrozenSet<string> Joints = Phrases.Set(
        "st nd rd th er of at de del à um kl klo m г r 年 月 日 火 水 木 金 土 년 월 일");

    /// <summary>The month that a word names or abbreviates, from 1; else 0.</summary>
    public static int Month(string word) => Months.GetValueOrDefault(word);

    /// <summary>Whether a word may stand in a date without changing it.</summary>
    public static bool IsFiller(string word) => Joints.Contains(word) || Weekdays.Contains(word);

    private static IEnumerable<string> Beginnings(string name, int shortest) =>
        Enumerable.Range(shortest, name.Length - shortest + 1).Select(length => name[..length]);
}
