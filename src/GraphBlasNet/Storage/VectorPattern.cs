using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Storage;

/// <summary>
/// Which places of a vector hold an entry. Sparse: a list of indices, perhaps unsorted, with slot k for the k-th.
/// Dense: a bit for each place, with slot i for place i. The arrays are pooled, so they may be longer than needed.
/// </summary>
internal abstract class VectorPattern(long length)
{
    private protected long[] _indices = [];
    private protected ulong[] _words = [];

    public long Length { get; protected set; } = length;

    public int Count { get; set; }

    public bool IsDense { get; protected set; }

    public bool IsSorted { get; protected set; } = true;

    public bool IsFull => IsDense && Count == Length;

    public long[] Indices => _indices;

    /// <summary>The presence bits of a dense vector. Those past its length are zero.</summary>
    public Span<ulong> Words => _words.AsSpan(0, Bits.WordsFor(Length));

    /// <summary>The slots that hold entries.</summary>
    public SlotEnumerator Slots => new(IsDense ? Words : default, IsDense ? 0 : Count);

    /// <summary>The slots in use, including a dense vector's empty ones.</summary>
    public int SlotCount => IsDense ? (int)Length : Count;

    /// <summary>The same entries in order of index: this vector if they already are.</summary>
    public abstract VectorPattern SortedPattern { get; }

    [MethodImpl(Compile.Inline)]
    public long IndexAt(int slot) => IsDense ? slot : _indices[slot];

    [MethodImpl(Compile.Inline)]
    public bool Contains(long index) => IsDense ? Bits.Get(_words, (int)index) : SortedPattern.Search(index) >= 0;

    protected int Search(long index) => _indices.AsSpan(0, Count).BinarySearch(index);

    internal ref struct SlotEnumerator(ReadOnlySpan<ulong> words, int sparseCount)
    {
        private readonly ReadOnlySpan<ulong> _words = words;
        private int _word = -1;
        private ulong _bits;

        public int Current { get; private set; } = -1;

        public readonly SlotEnumerator GetEnumerator() => this;

        [MethodImpl(Compile.Inline)]
        public bool MoveNext()
        {
            if (_words.IsEmpty)
                return ++Current < sparseCount;
            while (_bits == 0)
            {
                if (++_word >= _words.Length)
                    return false;
                _bits = _words[_word];
            }

            Current = (_word << 6) + BitOperations.TrailingZeroCount(_bits);
            _bits &= _bits - 1;
            return true;
        }
    }
}
