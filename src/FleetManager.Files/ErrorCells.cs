using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace FleetManager.Files;

/// <summary>
/// Finds a sheet's cells that hold an error, such as <c>#N/A</c>. The library gives those as empty, and an empty time
/// or variant would pass for one that was left out on purpose.
/// </summary>
internal static class ErrorCells
{
    /// <returns>In the sheet's order. Rows and columns count from 0.</returns>
    public static IEnumerable<(int Row, int Column, string Text)> Of(ZipArchive workbook, string sheet)
    {
        using var file = Find(workbook, sheet).Open();
        using var xml = XmlReader.Create(file);
        var (row, column, isError) = (-1, -1, false);
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    row = xml["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) - 1 : row + 1;
                    column = -1;
                    break;
                case (XmlNodeType.Element, "c"):
                    (column, isError) = (xml["r"] is { } name ? ColumnOf(name) : column + 1, xml["t"] == "e");
                    break;
                case (XmlNodeType.Element, "v") when isError && !xml.IsEmptyElement && xml.Read():
                    yield return (row, column, xml.Value);
                    break;
            }
        }
    }

    private static int ColumnOf(string cell) =>
        cell.TakeWhile(char.IsAsciiLetter).Aggregate(0, (sum, letter) => (sum * 26) + (letter & 0x1F)) - 1;

    private static ZipArchiveEntry Find(ZipArchive workbook, string sheet)
    {
        var id = ElementsOf("workbook.xml").First(each => (string?)each.Attribute("name") == sheet
            && each.Name.LocalName == "sheet").Attributes().First(each => each.Name.LocalName == "id").Value;
        var relation = ElementsOf("workbook.xml.rels").First(each => (string?)each.Attribute("Id") == id);

        // The folder counts too, since a chart on a sheet of its own is chartsheets/sheet1.xml.
        return EndingIn(string.Join('/', relation.Attribute("Target")!.Value.TrimStart('/').Split('/').TakeLast(2)));

        ZipArchiveEntry EndingIn(string path) => workbook.Entries.First(
            entry => $"/{entry.FullName.Replace('\\', '/')}".EndsWith($"/{path}", StringComparison.OrdinalIgnoreCase));

        IEnumerable<XElement> ElementsOf(string name)
        {
            using var file = EndingIn(name).Open();
            using var xml = XmlReader.Create(file);
            return XDocument.Load(xml).Descendants();
        }
    }
}
