namespace GraphBlasNet.IO;

/// <summary>What every reader refuses at once. They are far above real use, and stated in docs/file-formats.md.</summary>
internal static class InputLimits
{
    public const int LineBytes = 64 << 20;
    public const int QuotedFieldBytes = 1 << 20;
    public const int LabelBytes = 1 << 16;
    public const int NumberBytes = 1 << 10;

    /// <summary>The levels of a JSON, XML, GML or DOT document.</summary>
    public const int Nesting = 64;

    /// <summary>One tag or run of text in XML, or one token of GML or DOT.</summary>
    public const int TokenBytes = 16 << 20;

    /// <summary>Packed data may expand without question to this size, and past it by <see cref="Expansion"/>.</summary>
    public const long FreeBytes = 256 << 20;
    public const int Expansion = 200;

    /// <summary>The compressions, archives and binary tables that may lie one inside another.</summary>
    public const int Layers = 4;

    /// <summary>A file that must be held in memory to reach the index at its end.</summary>
    public const long HeldBytes = 1L << 30;

    public static LimitExceededException LongLabel(string name, long? line = null) =>
        Exceeded($"a label is longer than the limit of {LabelBytes} bytes", name, line);

    public static LimitExceededException LongToken(string name) =>
        Exceeded($"a tag, word or string is longer than the limit of {TokenBytes >> 20} MiB", name);

    public static LimitExceededException Exceeded(string cause, string name, long? line = null) =>
        new(line is null ? $"{name}: {cause}" : $"{name}, line {line}: {cause}");
}
