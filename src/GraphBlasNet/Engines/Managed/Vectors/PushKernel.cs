using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Scatters the rows that a sparse vector names, in time proportional to their entries.</summary>
internal static unsafe class PushKernel<T, TAdd, TMultiply>
    where T : unmanaged
    where TAdd : struct, IMonoid<T>
    where TMultiply : struct, IBinaryOperator<T>
{
    private const int RowsAhead = 32;

    // "Any" needs no sums: the first term settles a place.
    private static bool IsFirstComeOnly
    {
        [MethodImpl(Compile.Inline)]
        get => typeof(TAdd) == typeof(Any<T>);
    }

    public static void Run(VectorStore<T> vector, Rows<T> rows, VectorFilter mask, long work, VectorStore<T> result)
    {
        if (work < result.Length / 8)
            ToList(vector, rows, mask, result);
        else if (Math.Min(Workers.PartsFor(work / 2, perThread: 1), vector.Count) is var parts and > 1)
            ToBitmapInParallel(vector, rows, mask, parts, result);
        else
            ToBitmap(vector, 0, 1, rows, mask, result);
    }

    [MethodImpl(Compile.Optimized)]
    private static void ToList(VectorStore<T> vector, Rows<T> rows, VectorFilter mask, VectorStore<T> result)
    {
        var work = 0L;
        foreach (var index in vector.Indices.AsSpan(0, vector.Count))
            work += rows.Pattern.RowLength((int)index);
        result.ResetSparse((int)Math.Min(work, result.Length), sorted: false);
        var seenWords = ZeroedBits.Rent((int)result.Length);
        var places = IsFirstComeOnly ? [] : Buffers.Rent<int>((int)result.Length);
        var count = 0;
        var valueMask = rows.ValueMask;
        var forbidden = mask.IsComplemented;
        fixed (int* offsets = rows.Pattern.Offsets, columns = rows.Pattern.Columns, placeOf = places)
        fixed (ulong* seen = seenWords, allowed = mask.Pattern is null ? default : mask.Pattern.Words)
        fixed (T* values = rows.Values, sums = result.Values)
        fixed (long* found = result.Indices)
        {
            for (var slot = 0; slot < vector.Count; slot++)
            {
                var row = vector.Indices[slot];
                var x = vector.Values[slot];
                if (slot + RowsAhead < vector.Count)
                    Prefetch.Row(columns, offsets + vector.Indices[slot + RowsAhead]);
                for (int entry = offsets[row], end = offsets[row + 1]; entry < end; entry++)
                {
                    var column = columns[entry];
                    if (allowed != null && Bits.Get(allowed, column) == forbidden)
                        continue;
                    var term = TMultiply.Invoke(x, TMultiply.IgnoresRight ? default : values[entry & valueMask]);
                    if (!Bits.Get(seen, column))
                    {
                        seen[column >> 6] |= 1UL << column;
                        if (!IsFirstComeOnly)
                            placeOf[column] = count;
                        found[count] = column;
                        sums[count++] = term;
                    }
                    else if (!IsFirstComeOnly)
                    {
                        sums[placeOf[column]] = TAdd.Invoke(sums[placeOf[column]], term);
                    }
                }
            }

            for (var i = 0; i < count; i++)
                seen[found[i] >> 6] = 0;
        }

        result.Count = count;
        ZeroedBits.Return(seenWords);
        Buffers.Return(ref places);
    }

    private static void ToBitmapInParallel(
        VectorStore<T> vector, Rows<T> rows, VectorFilter mask, int parts, VectorStore<T> result)
    {
        var partial = new VectorStore<T>[parts];
        for (var part = 0; part < parts; part++)
            partial[part] = part == 0 ? result : VectorStore<T>.Temporary(result.Length);
        Workers.For(parts, part => ToBitmap(vector, part, parts, rows, mask, partial[part]));
        for (var part = 1; part < parts; part++)
        {
            VectorElementWise.MergeInto(result, partial[part], Op<T>.Create<TAdd>());
            partial[part].Dispose();
        }
    }

    /// <summary>Takes every <paramref name="step"/>-th row, which shares out hubs better than a run of rows would.</summary>
    [MethodImpl(Compile.Optimized)]
    private static void ToBitmap(
        VectorStore<T> vector, int first, int step, Rows<T> rows, VectorFilter mask, VectorStore<T> result)
    {
        result.ResetDense();
        var valueMask = rows.ValueMask;
        var forbidden = mask.IsComplemented;
        var isConstant = IsFirstComeOnly && TMultiply.IgnoresLeft && TMultiply.IgnoresRight;
        fixed (int* offsets = rows.Pattern.Offsets, columns = rows.Pattern.Columns)
        fixed (ulong* seen = result.Words, allowed = mask.Pattern is null ? default : mask.Pattern.Words)
        fixed (T* values = rows.Values, sums = result.Values)
        {
            for (var slot = first; slot < vector.Count; slot += step)
            {
                var row = vector.Indices[slot];
                var x = vector.Values[slot];
                for (int entry = offsets[row], end = offsets[row + 1]; entry < end; entry++)
                {
                    var column = columns[entry];
                    if (!isConstant)
                    {
                        if (allowed != null && Bits.Get(allowed, column) == forbidden)
                            continue;
                        var term = TMultiply.Invoke(x, TMultiply.IgnoresRight ? default : values[entry & valueMask]);
                        sums[column] = Bits.Get(seen, column) ? TAdd.Invoke(sums[column], term) : term;
                    }

                    seen[column >> 6] |= 1UL << column;
                }
            }
        }

        result.Count = Bits.Count(result.Words);
        if (isConstant)
        {
            mask.Apply(result);
            result.Values.AsSpan(0, result.SlotCount).Fill(TMultiply.Invoke(default, default));
        }
    }
}
