using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Gathers a dense vector along chosen rows. Parts meet on word boundaries, so threads share no bits.</summary>
internal readonly unsafe struct PullKernel<T, TAdd, TMultiply>(
    VectorStore<T> vector, Rows<T> rows, VectorStore<T> result, int parts) : IJob
    where T : unmanaged
    where TAdd : struct, IMonoid<T>
    where TMultiply : struct, IBinaryOperator<T>
{
    public int Parts => parts;

    public void Run(int part)
    {
        var first = Bits.WordsFor(rows.Pattern.SplitRow(part, parts));
        var end = Bits.WordsFor(rows.Pattern.SplitRow(part + 1, parts));
        if (vector.IsFull && typeof(TAdd) == typeof(Plus<double>) && Vector256.IsHardwareAccelerated && rows.Pattern.HasShortRows)
            SumShortRows(first, end);
        else if (vector.IsFull)
            GatherAll(first, end);
        else if (typeof(TAdd) == typeof(Any<T>) && Avx2.IsSupported)
            FindAny(first, end);
        else
            GatherPresent(first, end);
    }

    [MethodImpl(Compile.Inline)]
    private static T Term(T* x, int* columns, T* values, int valueMask, int entry) => TMultiply.Invoke(
        TMultiply.IgnoresLeft ? default : x[(uint)columns[entry]], TMultiply.IgnoresRight ? default : values[entry & valueMask]);

    [MethodImpl(Compile.Optimized)]
    private void GatherAll(int firstWord, int endWord)
    {
        var valueMask = rows.ValueMask;
        fixed (int* offsets = rows.Pattern.Offsets, columns = rows.Pattern.Columns)
        fixed (T* x = vector.Values, values = rows.Values, sums = result.Values)
        fixed (ulong* chosen = result.Words)
        {
            for (var word = firstWord; word < endWord; word++)
            {
                for (var bits = chosen[word]; bits != 0; bits &= bits - 1)
                {
                    var row = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    var entry = offsets[row];
                    var end = offsets[row + 1];
                    var sum = Term(x, columns, values, valueMask, entry++);

                    // Adding in pairs shortens the chain of dependent additions.
                    for (; end - entry >= 4 && !TAdd.IsTerminal(sum); entry += 4)
                    {
                        sum = TAdd.Invoke(sum, TAdd.Invoke(
                            TAdd.Invoke(
                                Term(x, columns, values, valueMask, entry), Term(x, columns, values, valueMask, entry + 1)),
                            TAdd.Invoke(
                                Term(x, columns, values, valueMask, entry + 2), Term(x, columns, values, valueMask, entry + 3))));
                    }

                    for (; entry < end && !TAdd.IsTerminal(sum); entry++)
                        sum = TAdd.Invoke(sum, Term(x, columns, values, valueMask, entry));
                    sums[row] = sum;
                }
            }
        }
    }

    /// <summary>
    /// The ends of short rows cannot be predicted. So the terms of 64 rows are listed in one flat loop, and each row then sums
    /// its own in a masked vector.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Optimized)]
    private void SumShortRows(int firstWord, int endWord)
    {
        const int MostTerms = 1024;
        var terms = stackalloc double[MostTerms + Vector256<double>.Count];
        var valueMask = rows.ValueMask;
        var rowCount = rows.Pattern.RowCount;
        fixed (int* offsets = rows.Pattern.Offsets, columns = rows.Pattern.Columns)
        fixed (T* x = vector.Values, values = rows.Values, sums = result.Values)
        fixed (ulong* chosen = result.Words)
        {
            for (var word = firstWord; word < endWord; word++)
            {
                var first = offsets[word << 6];
                var count = offsets[(word << 6) + Math.Min(64, rowCount - (word << 6))] - first;
                if (count > MostTerms || BitOperations.PopCount(chosen[word]) < 16)
                {
                    GatherAll(word, word + 1);
                    continue;
                }

                for (var i = 0; i < count; i++)
                    ((T*)terms)[i] = Term(x, columns, values, valueMask, first + i);
                for (var bits = chosen[word]; bits != 0; bits &= bits - 1)
                {
                    var row = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    ((double*)sums)[row] = Sum(terms + (offsets[row] - first), offsets[row + 1] - offsets[row]);
                }
            }
        }
    }

    /// <summary>Reads up to three values past the end. Adding -0.0 changes nothing, not even a sign.</summary>
    [MethodImpl(Compile.Inline)]
    private static double Sum(double* terms, long count)
    {
        var nothing = Vector256.Create(-0.0);
        var sum = nothing;
        do
        {
            var inRow = Vector256.LessThan(Vector256<long>.Indices, Vector256.Create(count)).AsDouble();
            sum += Vector256.ConditionalSelect(inRow, Vector256.Load(terms), nothing);
            terms += Vector256<double>.Count;
            count -= Vector256<double>.Count;
        }
        while (count > 0);

        return Vector256.Sum(sum);
    }

    /// <summary>
    /// A search's step. Rows end or hit within a few entries, unpredictably, so eight are tested at once without a branch.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private void FindAny(int firstWord, int endWord)
    {
        const int RowsAhead = 24;
        var valueMask = rows.ValueMask;
        var lastRow = rows.Pattern.RowCount;
        var lastWholeLoad = rows.Pattern.Count - 8;
        fixed (int* offsets = rows.Pattern.Offsets, columns = rows.Pattern.Columns)
        fixed (T* x = vector.Values, values = rows.Values, sums = result.Values)
        fixed (ulong* chosen = result.Words, present = vector.Words)
        {
            for (var word = firstWord; word < endWord; word++)
            {
                var found = 0UL;
                for (var bits = chosen[word]; bits != 0; bits &= bits - 1)
                {
                    var row = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    Sse.Prefetch0(columns + offsets[Math.Min(row + RowsAhead, lastRow)]);
                    int entry = offsets[row], end = offsets[row + 1], hit;
                    do
                    {
                        var next = entry <= lastWholeLoad ? Vector256.Load(columns + entry) : Avx2.MaskLoad(
                            columns + entry, Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(end - entry)));
                        var words = Avx2.GatherVector256((uint*)present, next >>> 5, 4);
                        var hits = Avx2.ShiftLeftLogicalVariable(words, (~next & Vector256.Create(31)).AsUInt32())
                            .ExtractMostSignificantBits();
                        hit = BitOperations.TrailingZeroCount(hits | 256);
                        entry += hit;
                    }
                    while (((7 - hit) & (entry - end)) < 0);

                    found |= (entry < end ? 1UL : 0) << row;
                    if ((TMultiply.IgnoresLeft && TMultiply.IgnoresRight) || entry < end)
                        sums[row] = Term(x, columns, values, valueMask, entry);
                }

                chosen[word] = found;
            }
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void GatherPresent(int firstWord, int endWord)
    {
        var valueMask = rows.ValueMask;
        fixed (int* offsets = rows.Pattern.Offsets, columns = rows.Pattern.Columns)
        fixed (T* x = vector.Values, values = rows.Values, sums = result.Values)
        fixed (ulong* chosen = result.Words, present = vector.Words)
        {
            for (var word = firstWord; word < endWord; word++)
            {
                var found = 0UL;
                for (var bits = chosen[word]; bits != 0; bits &= bits - 1)
                {
                    var row = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    var entry = offsets[row];
                    var end = offsets[row + 1];
                    while (entry < end && !Bits.Get(present, columns[entry]))
                        entry++;
                    if (entry == end)
                        continue;
                    var sum = Term(x, columns, values, valueMask, entry++);
                    for (; entry < end && !TAdd.IsTerminal(sum); entry++)
                    {
                        if (Bits.Get(present, columns[entry]))
                            sum = TAdd.Invoke(sum, Term(x, columns, values, valueMask, entry));
                    }

                    sums[row] = sum;
                    found |= 1UL << row;
                }

                chosen[word] = found;
            }
        }
    }
}
