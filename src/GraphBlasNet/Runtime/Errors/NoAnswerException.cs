namespace GraphBlasNet;

/// <summary>The input is well formed, but the question has no answer on it.</summary>
/// <param name="message">Why there is none.</param>
public class NoAnswerException(string message) : Exception(message);
