namespace FleetManager.History.Exports;

public sealed record ExportFormat(string Name, string Extension, string MediaType)
{
    public static readonly ExportFormat Csv = new("csv", ".csv", "text/csv");

    public static readonly ExportFormat Xlsx =
        new("xlsx", ".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

    public static readonly ExportFormat Epcis = new("epcis", ".jsonld", "application/ld+json");

    public static readonly ExportFormat Parquet = new("parquet", ".parquet", "application/vnd.apache.parquet");

    public static IReadOnlyList<ExportFormat> All { get; } = [Csv, Xlsx, Epcis, Parquet];

    public bool IsText => this == Csv || this == Epcis;

    public static ExportFormat? Find(string name) =>
        All.FirstOrDefault(format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
