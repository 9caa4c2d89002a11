using System.Collections.Frozen;
using WordSet = System.Collections.Frozen.FrozenSet<string>.AlternateLookup<System.ReadOnlySpan<char>>;

namespace Satchel.Files.Tables;

/// <summary>The words that exports put in place of a value, or beside a sum of other rows.</summary>
internal static class Labels
{
    private static readonly WordSet Missing = Lookup(
        "na|n/a|n.a.|n/d|k.a.|#n/a|#na|#nv|<na>|nan|null|(null)|nil|none|\\n|undefined|unknown|missing|no data|?|.|..|...|…");

    private static readonly WordSet Totals = Lookup(
        "total|totals|grand total|subtotal|sub-total|sum|summary|overall|average|avg|mean|median|"
        + "gesamt|gesamtergebnis|gesamtsumme|summe|insgesamt|zwischensumme|ergebnis|durchschnitt|mittelwert|"
        + "total général|totaux|somme|sous-total|moyenne|total general|totales|suma|promedio|totale|total geral|soma|"
        + "totaal|eindtotaal|totalt|summa|i alt|yhteensä|razem|łącznie|celkem|toplam|итого|всего|合計|合计|总计|総計|합계");

    private static readonly WordSet Everything = Lookup(
        "all|(all)|all users|all traffic|all devices|all channels|all campaigns|all countries|alle|tous|todos");

    /// <summary>Only words that count things one by one. Any other, such as <c>Mio</c> or <c>req/s</c>, may scale them.</summary>
    private static readonly WordSet Units = Lookup(
        "pc|pcs|piece|pieces|unit|units|item|items|ea|req|reqs|request|requests|visit|visits|visitor|visitors|view|views|"
        + "user|users|session|sessions|order|orders|click|clicks|call|calls|hit|hits|stk|stück|besuche|besucher|pièces|"
        + "visites|ud|uds|un|unidades|visitas|pz|stuks|szt|ks|шт|件|個|个|人|回|台|名|건|개|명");

    private static readonly WordSet Yes = Lookup("true|yes|wahr|vrai|verdadero"), No = Lookup("false|no|falsch|faux|falso");

    private static readonly WordSet AlsoYes = Lookup("t|y|ja|oui|sí|si|sì|sim|tak|да|waar|vero|verdadeiro|prawda|истина");
    private static readonly WordSet AlsoNo = Lookup("f|n|nein|nee|nej|non|não|nie|нет|onwaar|fałsz|ложь");

    /// <summary>Whether a cell is empty or says that its value is not known.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell.IsEmpty || (!char.IsAsciiDigit(cell[0]) && (!cell.ContainsAnyExcept("-–—") || Missing.Contains(cell)));

    /// <summary>The value of a cell that says yes or no.</summary>
    public static bool? Truth(ReadOnlySpan<char> cell) =>
        cell is [> '9', ..] ? (Yes.Contains(cell) ? true : No.Contains(cell) ? false : null) : null;

    /// <summary>As <see cref="Truth"/>, in a cell that is known to be data. Elsewhere <c>y</c> may name a column.</summary>
    public static bool? Answer(ReadOnlySpan<char> cell) =>
        cell is [> '9', ..] ? Truth(cell) ?? (AlsoYes.Contains(cell) ? true : AlsoNo.Contains(cell) ? false : null) : null;

    public static bool IsUnit(ReadOnlySpan<char> text) => Units.Contains(text.TrimEnd('.'));

    /// <summary>Whether a cell is such a word as <c>All</c>, which may sum up other rows or be a group of its own.</summary>
    public static bool IsEverything(ReadOnlySpan<char> cell) => Everything.Contains(cell);

    /// <summary>Text without the apostrophe that keeps a spreadsheet from running it.</summary>
    public static ReadOnlySpan<char> Unguarded(ReadOnlySpan<char> cell) =>
        cell is ['\'', '=' or '+' or '-' or '@' or '\t' or '\r' or '\'', ..] ? cell[1..] : cell;

    /// <summary>Whether a cell is just such a word as <c>Total</c> or <c>All</c>, perhaps with more after a colon.</summary>
    public static bool IsTotal(ReadOnlySpan<char> cell)
    {
        var word = cell.IndexOf(':') is > 0 and var colon ? cell[..colon].TrimEnd() : cell;
        return Totals.Contains(word) || Everything.Contains(word);
    }

    /// <summary>Whether a cell begins or ends with such a word, as <c>March total</c> does. So may a product's name.</summary>
    public static bool MentionsTotal(ReadOnlySpan<char> cell) =>
        IsTotal(cell)
        || Totals.Contains(cell[..Math.Max(0, cell.IndexOf(' '))])
        || Totals.Contains(cell[(cell.LastIndexOf(' ') + 1)..]);

    private static WordSet Lookup(string words) =>
        words.Split('|').ToFrozenSet(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
}
