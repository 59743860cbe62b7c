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

    [Theory]
    [InlineData("Valid from", "2026-03-02 14:05")]
    [InlineData("From (UTC)", "31.01.2026 06:00")]
    [InlineData("Since", "1/31/2026 6:00")]
    public void Times_under_a_name_that_is_nearly_from_are_refused_and_not_passed_over(string name, string time) =>
        Assert.Contains(
            "column 3 holds times, which count only under the name 'from'",
            Assert.Throws<FileFormatException>(() => Read($"SN 1,{time}", $",{name}")).Message);

    [Theory]
    [InlineData(",Bought from", "Acme")]
    [InlineData(",Printed", "2026-03-02 14:05")]
    [InlineData(",Valid from,from", "2026-03-02 14:05,")]
    public void Other_columns_are_passed_over(string names, string cells) =>
        Assert.Null(Assert.Single(Read($"SN 1,{cells}", names).Rows).From);

    private static LabelList Read(string cells, string moreNames = "")
    {
        using var file = new MemoryStream(Encoding.UTF8.GetBytes($"tag,label{moreNames}\nE004A1B2,{cells}\n"));
        return LabelList.Read(file, new CsvOptions());
    }
}
