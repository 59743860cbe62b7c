using FleetManager.Files;
using FleetManager.Hosting.Labels;

namespace FleetManager.Http.Requests;

/// <summary>What a request says about the file that is its body, and how such a file is refused.</summary>
internal static class FileParameters
{
    /// <summary>Leads in the end of a refusal's detail, which repeats the first of its errors.</summary>
    public const string FirstFault = " The first is ";

    private static readonly QueryParameter<string> Encoding = Parameters.Name(
        "encoding", "The file's code page, such as windows-1252 or gbk, if it is not Unicode.");

    private static readonly QueryParameter<DateOrder?> Dates = Parameters.Choice<DateOrder>(
        "dates", "Whether the day or the month comes first in a date such as 01/02/2026.");

    public static QueryParameter[] All => [Encoding, Dates, Parameters.Zone];

    public static CsvOptions OptionsIn(HttpRequest request) => new()
    {
        Encoding = Encoding.In(request),
        Dates = Dates.In(request),
        Zone = Parameters.Zone.In(request) ?? TimeZoneInfo.Local,
    };

    public static ApiException Refusal(FileFormatException fault) =>
        ApiException.Invalid($"Nothing was imported: {fault.Message}");

    public static ApiException Refusal(IReadOnlyList<RowError> errors)
    {
        var count = errors.Count == LabelList.MostErrors ? $"{errors.Count} or more" : $"{errors.Count}";
        var detail = $"Nothing was imported. Rows at fault: {count}.{FirstFault}{errors[0].Detail}";
        return new ApiException(ErrorCode.InvalidRequest, detail) { Errors = errors };
    }
}
