namespace GraphBlasNet.IO;

/// <summary>
/// What the package GraphBlasNet.Formats adds. It is looked for by name when a file first needs it, so a program has only to
/// reference it, and one that reads text never loads it.
/// </summary>
internal abstract class FormatsPackage
{
    public const string Advice = "add the package GraphBlasNet.Formats";

    /// <summary>Null if the program does not have it.</summary>
    public static FormatsPackage? Installed => field ??=
        Type.GetType("GraphBlasNet.Formats.Package, GraphBlasNet.Formats", throwOnError: false) is { } type
            ? (FormatsPackage?)Activator.CreateInstance(type)
            : null;

    /// <summary>Replaces the file's bytes by what they hold: other bytes, or a <see cref="RowStream"/>.</summary>
    public abstract void Open(InputFile file, Packaged kind);

    public abstract void Write(SavedGraph graph, GraphFormat format, Stream stream);
}
