namespace GraphBlasNet.Cli;

/// <summary>What the user is told of an exception, and the exit code.</summary>
internal sealed record Failure(int ExitCode, string Message)
{
    /// <summary>Null for an exception that no input should cause.</summary>
    public static Failure? Of(Exception exception) => exception switch
    {
        AggregateException { InnerException: { } first } => Of(first),
        OperationCanceledException => new(130, "Cancelled."),
        NoAnswerException => new(1, exception.Message),
        IOException when IsDiskFull(exception) => new(3, exception.Message),
        ArgumentException => new(2, WithoutParameter(exception.Message)),
        NodeNotFoundException unknown => new(2, unknown.Message + Suggestion(unknown)),
        InputException { UnknownNode: { } unknown } => new(2, $"{exception.Message}.{Suggestion(unknown)}"),
        InputException or IOException or UnauthorizedAccessException => new(2, exception.Message),
        OutOfMemoryException => new(3, "The job needs more memory than there is."),
        LimitExceededException or EngineUnavailableException or OverflowException => new(3, exception.Message),
        _ => null,
    };

    private static string Suggestion(NodeNotFoundException unknown) =>
        unknown.FindNearMatch() is { } meant ? $" Did you mean '{meant}'?" : "";

    // ENOSPC and EDQUOT, then Windows's two codes.
    private static bool IsDiskFull(Exception? exception) => exception is not null
        && ((uint)exception.HResult is 28 or 122 or 0x80070027 or 0x80070070 || IsDiskFull(exception.InnerException));

    /// <summary>.NET appends the name and value of a C# parameter, which mean nothing on a command line.</summary>
    private static string WithoutParameter(string message) =>
        message.LastIndexOf(" (Parameter '", StringComparison.Ordinal) is var start and >= 0 ? message[..start] : message;
}
