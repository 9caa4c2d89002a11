using System.Collections.Frozen;

namespace Satchel.Files.Tables;

/// <summary>What a column's name says about its content, in the languages that exports most often use.</summary>
internal static class Headers
{
    private static readonly (TimeHint Hint, FrozenSet<string> Words)[] TimeWords =
    [
        (TimeHint.Date, Phrases.Set("""
            date datetime timestamp ts dt ds epoch unix created datum zeitstempel zeitpunkt
            fecha data dato päivämäärä tarih дата 日付 日期 날짜
            """)),
        (TimeHint.Day, Phrases.Set("day tag jour día giorno dag dzień gün день 日")),
        (TimeHint.Week, Phrases.Set("""
            week yearweek isoweek wk woche kw kalenderwoche semaine semana settimana vecka uge tydzień неделя 週
            """)),
        (TimeHint.Month, Phrases.Set("month yearmonth mnth monat mois mes mese maand månad miesiąc месяц 月 年月")),
        (TimeHint.Year, Phrases.Set("year yr jahr année año anno ano jaar år rok год 年")),
        (TimeHint.Hour, Phrases.Set("hour hr stunde heure hora ora uur godzina час")),
        (TimeHint.Time, Phrases.Set("time zeit uhrzeit tijd tid czas время 時間 时间")),
        (TimeHint.Period, Phrases.Set("period periode periodo zeitraum t step interval quarter quartal minute")),
    ];

    private static readonly FrozenSet<string> AroundTime = Phrases.Set(
        "nth of the index number no nr iso utc local start at on id");

    private static readonly FrozenSet<string> Secondary = Phrases.Set(
        "end ends to until bis ende fin hasta updated modified previous prior last comparison vorjahr exported");

    private static readonly FrozenSet<string> Creations = Phrases.Set("""
        created creation placed order ordered purchase sale requested erstellt bestelldatum commande création creación pedido
        """);

    private static readonly FrozenSet<string> Identifiers = Phrases.Set("id uuid guid sku code zip postcode phone ean");

    private static readonly FrozenSet<string> RowNumbers = Phrases.Set(
        "index idx row no nr num rank unnamed0 indexlevel0 order ordernumber orderno invoice ticket weekday dayofweek dow");

    private static readonly FrozenSet<string> Counts = Phrases.Set("""
        visits visitors sessions users views pageviews impressions impr clicks orders requests calls count quantity qty units hits
        customers tickets bookings downloads installs signups passengers besuche besucher sitzungen nutzer aufrufe seitenaufrufe
        klicks impressionen bestellungen anzahl menge visites visiteurs utilisateurs vues commandes entrées visitas sesiones
        usuarios pedidos visite sessioni utenti ordini bezoekers
        """);

    private static readonly FrozenSet<string> Ratios = Phrases.Set(
        "rate ratio ctr cpc cpm cpa roas avg average per percent pct share position duration hours minutes seconds taux tasa");

    private static readonly FrozenSet<string> Money = Phrases.Set("""
        cost costs spend spent revenue price amount subtotal tax taxes shipping discount fee usd eur gbp umsatz kosten preis
        betrag prix montant coût precio importe
        """);

    private static readonly FrozenSet<string> Metrics = Phrases.Set(
        "metric metricname measure measurenames variable indicator kpi kennzahl metrik métrique métrica statistic daterange");

    private static readonly FrozenSet<string> Values = Phrases.Set("value values val wert valeur valor valore waarde значение");

    private static readonly FrozenSet<string> Comparisons = Phrases.Set("previous prior comparison vorjahr précédente anterior");

    /// <summary>The kind of time that a name mentions, such as a day in <c>Day of sale</c>.</summary>
    public static TimeHint Mentioned(string name)
    {
        string[] words = Phrases.Words(name);
        return Array.Find(TimeWords, kind => words.Any(kind.Words.Contains)).Hint;
    }

    /// <summary>
    /// The kind of time that a name is and no more: <c>Nth day</c> and <c>Hour of day</c>, but not <c>Orders a day</c>.
    /// </summary>
    public static TimeHint Named(string name)
    {
        string[] words = Array.FindAll(Phrases.Words(name), word => !AroundTime.Contains(word));
        return words.Length > 0 && words.All(word => Mentioned(word) != TimeHint.None) ? Mentioned(words[0]) : TimeHint.None;
    }

    /// <summary>Whether a column of times seems to stand beside the main one: an end, or last year's date.</summary>
    public static bool IsSecondary(string name) => Phrases.Words(name).Any(Secondary.Contains);

    /// <summary>Whether a column of times says when a row came to be, as against when it was paid or shipped.</summary>
    public static bool IsCreation(string name) => Phrases.Words(name).Any(Creations.Contains);

    public static bool IsIdentifier(string name) =>
        name is "#" or "N°" or "№" || Phrases.Words(name).Any(Identifiers.Contains) || RowNumbers.Contains(Phrases.Key(name));

    /// <summary>Whether the column counts whole things.</summary>
    public static bool IsCount(string name) => Phrases.Words(name).Any(Counts.Contains) && !IsRatio(name) && !IsMoney(name);

    public static bool IsRatio(string name) =>
        name.Contains('%', StringComparison.Ordinal) || Phrases.Words(name).Any(Ratios.Contains);

    public static bool IsRunningTotal(string name) =>
        Phrases.Words(name).Any(word => word is "cumulative" or "cum" or "ytd" or "kumuliert" or "cumul" or "acumulado");

    public static bool IsMoney(string name) => name.AsSpan().ContainsAny("$€£¥") || Phrases.Words(name).Any(Money.Contains);

    /// <summary>Whether the column says which measure each row holds, so that its rows must not be added up.</summary>
    public static bool NamesMetrics(string name) => name is "__name__" or "_field" || Metrics.Contains(Phrases.Key(name));

    /// <summary>Whether a name says only that the column holds values, and not of what.</summary>
    public static bool IsBareValue(string name) => Values.Contains(Phrases.Key(name));

    public static bool IsMeasure(string name) => IsCount(name) || IsRatio(name) || IsMoney(name);

    /// <summary>Whether a column repeats another for an earlier range, as <c>Sessions (previous period)</c> does.</summary>
    public static bool IsComparison(string name, IEnumerable<string> others) =>
        Phrases.Words(name).Any(Comparisons.Contains)
        && others.Any(other => other.Length > 0 && other.Length < name.Length && name.Contains(other, StringComparison.Ordinal));
}

/// <summary>The kind of time that a header speaks of. It decides what a bare number such as 202501 means.</summary>
internal enum TimeHint
{
    None,
    Date,
    Day,
    Week,
    Month,
    Year,
    Hour,
    Time,
    Period,
}
