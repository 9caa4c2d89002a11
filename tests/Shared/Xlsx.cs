using System.IO.Compression;
using System.Security;

namespace Satchel.Testing;

/// <summary>Writes the least that makes a workbook. A cell is a string, a double or a date.</summary>
internal static class Xlsx
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Formats = "<xf numFmtId='0'/><xf numFmtId='22'/>";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params (string Name, IEnumerable<object[]> Rows)[] sheets) =>
        OfXml(
            [.. sheets.Select(sheet => (sheet.Name, sheet.Rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>")))]);

    /// <summary>A sheet whose name begins with a point is hidden.</summary>
    public static byte[] OfXml(params (string Name, IEnumerable<string> Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            var names = sheets.Select((sheet, i) =>
                $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='s{i}' "
                + $"state='{(sheet.Name[0] == '.' ? "hidden" : "visible")}'/>");
            var links = sheets.Select(
                (_, i) => $"<Relationship Id='s{i}' Type='{Relations}/worksheet' Target='worksheets/s{i}.xml'/>");
            Add(zip, "xl/workbook.xml", [$"<workbook {Main} xmlns:r='{Relations}'><sheets>", .. names, "</sheets></workbook>"]);
            Add(zip, "xl/styles.xml", [$"<styleSheet {Main}><cellXfs>{Formats}</cellXfs></styleSheet>"]);
            Add(zip, "xl/_rels/workbook.xml.rels",
            [
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>", .. links,
                $"<Relationship Id='styles' Type='{Relations}/styles' Target='styles.xml'/></Relationships>",
            ]);
            foreach (var (i, sheet) in sheets.Index())
            {
                var xml = sheet.Rows.Prepend($"<worksheet {Main}><sheetData>").Append("</sheetData></worksheet>");
                Add(zip, $"xl/worksheets/s{i}.xml", xml);
            }
        }

        return bytes.ToArray();
    }

    private static string Cell(object value) => value switch
    {
        DateTime time => FormattableString.Invariant($"<c s='1'><v>{time.ToOADate()}</v></c>"),
        string text => $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        _ => FormattableString.Invariant($"<c><v>{value}</v></c>"),
    };

    private static void Add(ZipArchive zip, string name, IEnumerable<string> parts)
    {
        using var entry = new StreamWriter(zip.CreateEntry(name, CompressionLevel.Fastest).Open());
        foreach (string part in parts)
        {
            entry.Write(part);
        }
    }
}
