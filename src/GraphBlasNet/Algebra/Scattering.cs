using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Algebra;

/// <summary>
/// Assignment under an accumulator to indices that repeat, which GraphBLAS leaves undefined. Each place takes its new entries one
/// after another, starting from its old one, and the results are then written as usual.
/// </summary>
internal static class Scattering
{
    public static void Assign<T>(in VectorUpdate<T> update, Indices indices, in VectorExpression<T> value)
        where T : unmanaged
    {
        using var source = value.ToVector();
        using var folded = Fold(update.Target, indices, source.State, update.Accumulate!);
        VectorEvaluator.Assign(update with { Accumulate = Op<T>.Second }, default, folded);
    }

    public static void Assign<T>(in MatrixUpdate<T> update, Indices rows, Indices columns, in MatrixExpression<T> value)
        where T : unmanaged
    {
        var target = new MatrixView<T>(new(update.Target));
        using var source = value.ToMatrix();
        var entries = source.Select(entry => ((Row: rows[entry.Row], Column: columns[entry.Column]), entry.Value));
        var sums = Fold(
            entries, place => target.TryGetValue(place.Row, place.Column, out var old) ? old : null, update.Accumulate!);
        using var folded = new SparseMatrix<T>(MatrixBuilder.FromEntries(
            target.RowCount, target.ColumnCount, sums.Select(sum => (sum.Key.Row, sum.Key.Column, sum.Value))));
        MatrixEvaluator.Assign(update with { Accumulate = Op<T>.Second }, default, default, folded);
    }

    private static SparseVector<T> Fold<T>(VectorState<T> target, Indices indices, VectorState<T> source, Op<T> accumulate)
        where T : unmanaged
    {
        using var access = new Access(null, target, source);
        var old = target.Managed;
        if (old.CanBeDense && indices.Count > old.Length / 64)
            return new(FoldDensely(old, indices.List!, source.Managed.Sorted, accumulate));
        var (places, values) = source.Managed.ToTuples();
        var entries = places.Select(place => indices[place]).Zip(values);
        var sums = Fold(entries, index => old.TryGet(index, out var value) ? value : null, accumulate);
        return SparseVector<T>.FromTuples(old.Length, [.. sums.Keys], [.. sums.Values]);
    }

    private static Dictionary<TPlace, T> Fold<TPlace, T>(
        IEnumerable<(TPlace Place, T Value)> entries, Func<TPlace, T?> oldAt, Op<T> accumulate)
        where TPlace : notnull
        where T : unmanaged
    {
        var sums = new Dictionary<TPlace, T>();
        foreach (var (place, value) in entries)
        {
            ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, place, out var isStarted);
            var before = isStarted ? sum : oldAt(place);
            sum = before is null ? value : accumulate.Invoke(before.Value, value);
        }

        return sums;
    }

    [MethodImpl(Compile.Optimized)]
    private static VectorStore<T> FoldDensely<T>(VectorStore<T> old, long[] indices, VectorStore<T> source, Op<T> accumulate)
        where T : unmanaged
    {
        var sums = new VectorStore<T>(old.Length);
        sums.ResetDense();
        foreach (var slot in source.Slots)
        {
            var index = indices[source.IndexAt(slot)];
            var hasValue = sums.TryGet(index, out var before) || old.TryGet(index, out before);
            sums.Set(index, hasValue ? accumulate.Invoke(before, source.Values[slot]) : source.Values[slot]);
        }

        return sums;
    }
}
