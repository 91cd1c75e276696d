using System.Runtime.InteropServices;

namespace GraphBlasNet.IO;

/// <summary>
/// Native memory handed out in pieces from large slabs. A slab goes back to the system as soon as its last piece is released,
/// which the collector would not do in time to keep the peak low.
/// </summary>
internal sealed unsafe class Slabs : IDisposable
{
    // The C library always maps this much afresh, and unmaps it when it is freed.
    private const long LargeSlab = 33 << 20;

    private readonly List<Slab> _slabs = [];
    private long _used;

    /// <summary>Any thread may call it.</summary>
    public Piece<T> Copy<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        var bytes = ((long)items.Length * sizeof(T) + 63) & -64;
        Piece<T> piece;
        lock (_slabs)
        {
            if (_slabs.Count == 0 || _used + bytes > _slabs[^1].Size)
            {
                _slabs.Add(new(Math.Max(bytes, _slabs.Count == 0 ? 1 << 20 : LargeSlab)));
                _used = 0;
            }

            piece = new(_slabs[^1], (T*)(_slabs[^1].Start + _used), items.Length);
            _slabs[^1].Pieces++;
            _used += bytes;
        }

        items.CopyTo(piece.Span);
        return piece;
    }

    public void Dispose() => _slabs.ForEach(slab => slab.Free());

    /// <summary>An array in a slab. The default is empty.</summary>
    internal readonly struct Piece<T>(Slab slab, T* start, int length)
        where T : unmanaged
    {
        public Span<T> Span => new(start, length);

        /// <summary>Call it at most once, after the last piece has been made.</summary>
        public void Release()
        {
            if (slab is not null && Interlocked.Decrement(ref slab.Pieces) == 0)
                slab.Free();
        }
    }

    internal sealed class Slab
    {
        internal int Pieces;

        public Slab(long size)
        {
            Size = size;
            Start = (byte*)NativeMemory.Alloc((nuint)size);
            Buffers.AskForHugePages(Start, size);
        }

        public long Size { get; }

        public byte* Start { get; private set; }

        public void Free()
        {
            NativeMemory.Free(Start);
            Start = null;
        }
    }
}
