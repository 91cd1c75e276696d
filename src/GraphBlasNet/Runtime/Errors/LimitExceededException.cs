namespace GraphBlasNet;

/// <summary>A job exceeds a stated limit or the memory there is.</summary>
/// <param name="message">The size needed, the limit, and what to do instead.</param>
public sealed class LimitExceededException(string message) : Exception(message);
