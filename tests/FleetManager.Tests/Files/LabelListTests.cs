using System.Text;
using FleetManager.Files;
using FleetManager.Hosting.Labels;

namespace FleetManager.Tests.Files;

public class LabelListTests
{
    [Theory]
    [InlineData("'007", "007")]
    [InlineData("=\"007\"", "007")]
    [InlineData("'=SUM(A1:A9)", "=SUM(A1:A9)")]
    [InlineData("''t Hoog", "'t Hoog")]
    [InlineData("'t Hoog", "'t Hoog")]
    [InlineData("'1E+10", "1E+10")]
    public void A_label_loses_the_marks_that_kept_it_from_being_a_number_or_a_formula(string cell, string label) =>
        Assert.Equal(label, Assert.Single(Read(cell).Rows).Label);

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("\"SN\n1\"", "a line break")]
    [InlineData("1.23457e+11", "turned into a number")]
    public void A_cell_that_is_no_label_is_refused_with_its_cause(string cell, string cause) =>
        Assert.Contains(cause, Assert.Single(Read(cell).Errors).Detail);

    private static LabelList Read(string cell)
    {
        using var file = new MemoryStream(Encoding.UTF8.GetBytes($"tag,label\nE004A1B2,{cell}\n"));
        return LabelList.Read(file, new CsvOptions());
    }
}
