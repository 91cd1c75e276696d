using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace GraphBlasNet.Formats;

/// <summary>Writes a graph's weights as NumPy's <c>load</c> and SciPy's <c>load_npz</c> read them.</summary>
internal static class NumPyOutput
{
    private const int Alignment = 64;

    /// <summary>That of 2^36 cells, as for dense rows.</summary>
    private const int MostDenseNodes = 1 << 18;

    public static void WriteDense(SavedGraph graph, Stream stream)
    {
        var count = graph.Nodes.Count;
        if (count > MostDenseNodes)
            throw new LimitExceededException(
                $"A graph of {count} nodes is past the limit for writing in full. Write .npz instead.");
        var cells = graph.Cells();
        WriteHeader(stream, "<f8", $"{count}, {count}");
        var row = new double[count];
        for (var node = 0; node < count; node++)
        {
            graph.Options.Step("Writing", node);
            Array.Clear(row);
            for (var entry = cells.Offsets[node]; entry < cells.Offsets[node + 1]; entry++)
                row[cells.Columns[entry]] = cells.ValueAt(entry);
            stream.Write(MemoryMarshal.AsBytes(row.AsSpan()));
        }

        graph.NoteLostZeros();
        graph.NoteNumbering(0);
    }

    public static void WriteSparse(SavedGraph graph, Stream stream)
    {
        var cells = graph.Cells();
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        WriteMember<byte>("format", "|S3", "csr"u8, shape: "");
        WriteMember<long>("shape", "<i8", [graph.Nodes.Count, graph.Nodes.Count]);
        WriteMember<int>("indptr", "<i4", cells.Offsets);
        WriteMember<int>("indices", "<i4", cells.Columns);
        WriteMember<double>("data", "<f8", cells.IsIso ? cells.ExpandValues() : cells.Values);
        graph.NoteNumbering(0);

        void WriteMember<T>(string name, string type, ReadOnlySpan<T> values, string? shape = null)
            where T : struct
        {
            const int Piece = 1 << 20;
            using var member = zip.CreateEntry($"{name}.npy", CompressionLevel.Fastest).Open();
            WriteHeader(member, type, shape ?? $"{values.Length},");
            for (var done = 0L; done < values.Length; done += Piece)
            {
                graph.Options.Step("Writing", done);
                member.Write(MemoryMarshal.AsBytes(values.Slice((int)done, (int)Math.Min(Piece, values.Length - done))));
            }
        }
    }

    private static void WriteHeader(Stream stream, string type, string shape)
    {
        ReadOnlySpan<byte> start = [0x93, .. "NUMPY"u8, 1, 0];
        var text = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({shape}), }}";
        var before = start.Length + sizeof(ushort);
        var length = (before + text.Length + Alignment) / Alignment * Alignment - before;
        stream.Write(
            [.. start, .. BitConverter.GetBytes((ushort)length), .. Encoding.ASCII.GetBytes(text.PadRight(length - 1) + "\n")]);
    }
}
