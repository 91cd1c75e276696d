namespace GraphBlasNet.IO;

/// <summary>What every reader refuses at once. They are far above real use, and stated in docs/file-formats.md.</summary>
internal static class InputLimits
{
    public const int LineBytes = 64 << 20;
    public const int QuotedFieldBytes = 1 << 20;
    public const int LabelBytes = 1 << 16;
    public const int NumberBytes = 1 << 10;

    /// <summary>The levels of a JSON document.</summary>
    public const int Nesting = 64;

    /// <summary>Gzip may expand without question to this size, and past it by <see cref="GzipRatio"/>.</summary>
    public const long GzipFreeBytes = 256 << 20;
    public const int GzipRatio = 200;

    public static LimitExceededException Exceeded(string cause, string name, long? line = null) =>
        new(line is null ? $"{name}: {cause}" : $"{name}, line {line}: {cause}");
}
