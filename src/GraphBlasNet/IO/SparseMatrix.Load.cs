using GraphBlasNet.IO;

namespace GraphBlasNet.Algebra;

// Matrices in the checked container.
public partial class MatrixView<TValue>
{
    /// <summary>
    /// Writes a binary file with checksums that keeps every value exactly. It appears whole or not at all, and is gzipped if its
    /// name ends in <c>.gz</c>. <see cref="MatrixFile"/> writes text.
    /// </summary>
    public void Save(string path, RunOptions? options = null) => OutputFile.Write(path, stream => Save(stream, options));

    /// <summary>Writes the same to a stream, which is left open.</summary>
    public void Save(Stream stream, RunOptions? options = null) => MatrixContainer.Write(Snapshot(), stream, options);
}

public sealed partial class SparseMatrix<TValue>
{
    /// <summary>Reads a file that <c>Save</c> wrote from a matrix of this type.</summary>
    /// <exception cref="InputException">The file is missing or damaged, or holds something else.</exception>
    public static SparseMatrix<TValue> Load(string path, RunOptions? options = null)
    {
        using var file = InputFile.Open(path);
        return new(MatrixContainer.Read<TValue>(file, options));
    }

    /// <summary>Reads the same from a stream, which is left open. The name is for messages.</summary>
    /// <inheritdoc cref="Load(string, RunOptions?)" path="/exception"/>
    public static SparseMatrix<TValue> Load(Stream stream, RunOptions? options = null, string name = "input")
    {
        using var file = InputFile.Open(stream, name);
        return new(MatrixContainer.Read<TValue>(file, options));
    }
}
