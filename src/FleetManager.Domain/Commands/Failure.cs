namespace FleetManager.Domain.Commands;

/// <summary>Every way in which a command can fail. The numbers are stored in the journal.</summary>
public enum FailureCode
{
    InvalidRequest = 1,
    Unsupported = 2,
    NoTag = 3,
    WrongTag = 4,
    SeveralTags = 5,
    DeviceError = 6,
    VerifyFailed = 7,

    /// <summary>Nothing was sent.</summary>
    Offline = 8,

    /// <summary>No answer came, and nothing was changed.</summary>
    Timeout = 9,

    /// <summary>A change may or may not have happened.</summary>
    OutcomeUnknown = 10,
    Busy = 11,
    StorageUnavailable = 12,
}

/// <param name="Detail">The cause and what to try, in words for the user.</param>
/// <param name="DeviceCode">The device's own code, in upper-case hex.</param>
/// <param name="Written">For a write that failed midway: the bytes known to be written, from its start.</param>
public sealed record Failure(FailureCode Code, string Detail, string? DeviceCode = null, int? Written = null);

/// <summary>How a command ended: with a result, as the text of a JSON object, or with a failure.</summary>
public sealed record Outcome(string? Result, Failure? Failure)
{
    public static Outcome Failed(FailureCode code, string detail) => new(null, new Failure(code, detail));
}
