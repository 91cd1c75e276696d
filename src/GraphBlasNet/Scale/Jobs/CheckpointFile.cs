using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Scale;

/// <summary>The steps taken, and a number that says how far there is to go.</summary>
internal readonly record struct IterationState(int Steps, double Residual);

/// <summary>A job's last vector, how it ended, and the steps that a checkpoint supplied.</summary>
internal readonly record struct Outcome(Store Vector, IterationState End, int ResumedAfter);

/// <summary>
/// A header, every node's value in label order, and a checksum. Nothing in it depends on the stripes, so a run may resume with
/// other memory or other ranks. A save is written beside the file and renamed, so a kill leaves the last one whole.
/// </summary>
/// <param name="checkpoint">Where and how often.</param>
/// <param name="nodeCount">The length of the vector.</param>
/// <param name="fingerprint">Stands for the graph, the job and the options that shape it.</param>
internal sealed class CheckpointFile(Checkpoint checkpoint, int nodeCount, ulong fingerprint)
{
    private static readonly ulong Magic = MemoryMarshal.Read<ulong>("GBNETPR1"u8);

    public string Path => checkpoint.Path;

    private string PartialPath => Path + ".partial";

    /// <summary>Fills this process's stripe of the vector, or returns null if there is no file.</summary>
    public IterationState? Load(Store vector, StripedVectors vectors)
    {
        var processes = vectors.Processes;
        using var file = processes.IsRoot ? Open() : null;
        Span<Header> header = [file is null ? default : ReadHeader(file, vectors.ValueSize)];
        processes.Broadcast(header);
        if (header[0].Magic != Magic)
            return null;

        var checksum = Checksum(0, MemoryMarshal.AsBytes(header));
        var buffer = vectors.Buffer.As<byte>();
        var length = (long)nodeCount * vectors.ValueSize;
        var ownStart = (long)vectors.First * vectors.ValueSize;
        for (var first = 0L; first < length; first += buffer.Length)
        {
            var block = buffer[..(int)Math.Min(buffer.Length, length - first)];
            file?.ReadExactly(block);
            processes.Broadcast(block);
            checksum = Checksum(checksum, block);
            var start = Math.Max(first, ownStart);
            var end = Math.Min(first + block.Length, ownStart + vector.Length);
            if (start < end)
                vector.WriteBytes(start - ownStart, block[(int)(start - first)..(int)(end - first)]);
        }

        if (processes.Gather(file is not null && Read<uint>(file) != checksum)[0])
            throw Damaged();
        return new((int)header[0].Steps, header[0].Residual);
    }

    public void SaveIfDue(IterationState state, Store vector, StripedVectors vectors)
    {
        if (state.Steps % checkpoint.Every != 0)
            return;
        using var loan = vectors.Processes.Lend(vector);
        if (!vectors.Processes.IsRoot)
            return;
        try
        {
            Write(new(Magic, fingerprint, nodeCount, state.Steps, state.Residual), loan.Parts, vectors.Buffer.As<byte>());
            File.Move(PartialPath, Path, overwrite: true);
        }
        catch (Exception failure) when (ScratchFile.IsDiskFull(failure))
        {
            File.Delete(PartialPath);
            throw new LimitExceededException(
                $"The disk is full: there is no room for the checkpoint {Path}. Any earlier one is kept.");
        }
    }

    public void Delete()
    {
        File.Delete(PartialPath);
        File.Delete(Path);
    }

    [MethodImpl(Compile.Optimized)]
    private static uint Checksum(uint checksum, ReadOnlySpan<byte> bytes)
    {
        foreach (var word in MemoryMarshal.Cast<byte, ulong>(bytes))
            checksum = BitOperations.Crc32C(checksum, word);
        foreach (var rest in bytes[(bytes.Length & -sizeof(ulong))..])
            checksum = BitOperations.Crc32C(checksum, rest);
        return checksum;
    }

    private static T Read<T>(FileStream file)
        where T : unmanaged
    {
        Span<T> value = [default];
        file.ReadAtLeast(MemoryMarshal.AsBytes(value), Unsafe.SizeOf<T>(), throwOnEndOfStream: false);
        return value[0];
    }

    private FileStream? Open()
    {
        if (Directory.Exists(Path) || !Directory.Exists(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path))))
            throw new InputException("a checkpoint must be a file in a folder that exists", Path);
        return File.Exists(Path) ? File.OpenRead(Path) : null;
    }

    private Header ReadHeader(FileStream file, int valueSize)
    {
        var header = Read<Header>(file);
        if (header.Magic != Magic)
            throw new InputException("this is not a checkpoint, so it is left as it is. Name another file", Path);
        if (file.Length < Unsafe.SizeOf<Header>())
            throw Damaged();
        if (header.Fingerprint != fingerprint || header.NodeCount != nodeCount)
            throw new InputException(
                "the checkpoint belongs to another graph, another job or other options. Delete it to start afresh", Path);
        if (file.Length != Unsafe.SizeOf<Header>() + header.NodeCount * valueSize + sizeof(uint))
            throw Damaged();
        return header;
    }

    private void Write(Header header, Store[] stripes, Span<byte> buffer)
    {
        using var file = new FileStream(PartialPath, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        var checksum = Checksum(0, MemoryMarshal.AsBytes([header]));
        file.Write(MemoryMarshal.AsBytes([header]));
        foreach (var stripe in stripes)
        {
            for (var offset = 0L; offset < stripe.Length; offset += buffer.Length)
            {
                var block = stripe.View(offset, buffer[..(int)Math.Min(buffer.Length, stripe.Length - offset)]);
                checksum = Checksum(checksum, block);
                file.Write(block);
            }
        }

        file.Write(MemoryMarshal.AsBytes([checksum]));
        file.Flush(flushToDisk: true);
    }

    private InputException Damaged() => new("the checkpoint is damaged. Delete it to start afresh", Path);

    private readonly record struct Header(ulong Magic, ulong Fingerprint, long NodeCount, long Steps, double Residual);
}
