namespace GraphBlasNet;

/// <summary>A native library that the job needs did not load.</summary>
/// <param name="message">The library, the paths tried and the loader's error for each.</param>
public sealed class EngineUnavailableException(string message) : Exception(message);
