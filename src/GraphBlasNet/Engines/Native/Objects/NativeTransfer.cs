using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static GraphBlasNet.Bindings.GraphBlas;

namespace GraphBlasNet.Engines.Native;

/// <summary>
/// Moves vectors and matrices between the engines. GraphBLAS takes over packed arrays as they are, so each is copied once.
/// </summary>
internal static unsafe class NativeTransfer
{
    public static NativeHandle Transpose<T>(NativeHandle matrix, long rowCount, long columnCount)
        where T : unmanaged
    {
        var transpose = NativeHandle.NewMatrix<T>(rowCount, columnCount);
        GraphBlasStatus.Check(GrB_transpose(transpose, 0, 0, matrix, 0), transpose);
        return transpose.Settled();
    }

    public static NativeHandle ToNative<T>(VectorStore<T> store)
        where T : unmanaged
    {
        var vector = NativeHandle.NewVector<T>(store.Length);
        if (store.Count == 0)
            return vector;
        using var list = store.IsDense && !store.IsFull ? VectorStore<T>.Temporary(store.Length) : null;
        list?.CopySparse(store);
        store = list ?? store;
        using var values = Block<T>.Copy(store.Values.AsSpan(0, store.Count));
        using var indices = Block<long>.Copy(store.IsFull ? [] : store.Indices.AsSpan(0, store.Count));
        GraphBlasStatus.Check(store.IsFull
            ? GxB_Vector_pack_Full(vector, (void**)&values.Start, values.Bytes, 0, 0)
            : GxB_Vector_pack_CSC(vector, (ulong**)&indices.Start, (void**)&values.Start, indices.Bytes, values.Bytes, 0,
                (ulong)store.Count, Flag(!store.IsSorted), 0));
        return vector;
    }

    public static NativeHandle ToNative<T>(MatrixStore<T> store)
        where T : unmanaged
    {
        var csr = store.Csr;
        var matrix = NativeHandle.NewMatrix<T>(store.Rows.Length, store.Columns.Length);
        if (csr.Count == 0)
            return matrix;
        using Block<long> offsets = Widen(csr.Offsets, null);
        using Block<long> columns = Widen(csr.Columns, store.Columns.Ids);
        using Block<long> rows = Block<long>.Copy(store.Rows.Ids);
        using var values = Block<T>.Copy(csr.Values);
        GraphBlasStatus.Check(store.Rows.Ids is null
            ? GxB_Matrix_pack_CSR(matrix, (ulong**)&offsets.Start, (ulong**)&columns.Start, (void**)&values.Start,
                offsets.Bytes, columns.Bytes, values.Bytes, Flag(csr.IsIso), 0, 0)
            : GxB_Matrix_pack_HyperCSR(
                matrix, (ulong**)&offsets.Start, (ulong**)&rows.Start, (ulong**)&columns.Start, (void**)&values.Start,
                offsets.Bytes, rows.Bytes, columns.Bytes, values.Bytes, Flag(csr.IsIso), (ulong)csr.RowCount, 0, 0));
        return matrix;
    }

    public static void ToManaged<T>(NativeHandle vector, VectorStore<T> store)
        where T : unmanaged
    {
        Limits.RequireArray<T>(vector.EntryCount, "The vector");
        var count = (int)vector.EntryCount;
        store.ResetSparse(0, sorted: true);
        if (count == 0)
            return;

        // Unpacking empties an object, and other threads may be reading this one.
        using var copy = vector.Duplicate();
        using Block<long> indices = default;
        using Block<T> values = default;
        ulong unused;
        if (count == store.Length && store.CanBeDense)
        {
            GraphBlasStatus.Check(GxB_Vector_unpack_Full(copy, (void**)&values.Start, &unused, null, 0), copy);
            store.ResetFull();
        }
        else if (count > store.Length / 8 && store.CanBeDense)
        {
            using Block<sbyte> flags = default;
            GraphBlasStatus.Check(
                GxB_Vector_unpack_Bitmap(copy, &flags.Start, (void**)&values.Start, &unused, &unused, null, &unused, 0), copy);
            store.ResetDense();
            Pack(flags.First(store.SlotCount), store.Words);
            store.Count = count;
        }
        else
        {
            GraphBlasStatus.Check(
                GxB_Vector_unpack_CSC(
                    copy, (ulong**)&indices.Start, (void**)&values.Start, &unused, &unused, null, &unused, null, 0), copy);
            store.ResetSparse(count, sorted: true);
            indices.First(count).CopyTo(store.Indices);
            store.Count = count;
        }

        values.First(store.SlotCount).CopyTo(store.Values);
    }

    public static MatrixStore<T> ToManaged<T>(NativeHandle matrix, long rowCount, long columnCount)
        where T : unmanaged
    {
        Limits.RequireArray<(int, T)>(matrix.EntryCount, "The matrix");
        var count = (int)matrix.EntryCount;
        if (count == 0)
            return MatrixStore<T>.Empty(rowCount, columnCount);
        using var copy = matrix.Duplicate();
        using Block<long> starts = default;
        using Block<long> rows = default;
        using Block<long> columns = default;
        using Block<T> values = default;
        ulong unused, storedRows;
        byte isIso;
        GraphBlasStatus.Check(
            GxB_Matrix_unpack_HyperCSR(
                copy, (ulong**)&starts.Start, (ulong**)&rows.Start, (ulong**)&columns.Start, (void**)&values.Start,
            &unused, &unused, &unused, &unused, &isIso, &storedRows, null, 0), copy);

        var rowAxis = Axis.Covering(rowCount, rows.First((int)storedRows));
        var columnAxis = Axis.Covering(columnCount, columns.First(count));
        var offsets = new int[rowAxis.StoredCount + 1];
        for (var row = 0UL; row < storedRows; row++)
            offsets[rowAxis.Find(rows.Start[row]) + 1] = (int)(starts.Start[row + 1] - starts.Start[row]);
        for (var row = 1; row < offsets.Length; row++)
            offsets[row] += offsets[row - 1];
        return new(
            rowAxis, columnAxis,
            new(columnAxis.StoredCount, offsets, columnAxis.FindAll(columns.First(count)),
                values.First(isIso != 0 ? 1 : count).ToArray()));
    }

    private static byte Flag(bool value) => value ? (byte)1 : (byte)0;

    [MethodImpl(Compile.Optimized)]
    private static void Pack(ReadOnlySpan<sbyte> flags, Span<ulong> words)
    {
        for (var i = 0; i < flags.Length; i++)
            words[i >> 6] |= (ulong)(byte)flags[i] << i;
    }

    [MethodImpl(Compile.Optimized)]
    private static Block<long> Widen(int[] positions, long[]? ids)
    {
        var block = new Block<long>(positions.Length);
        for (var i = 0; i < positions.Length; i++)
            block.Start[i] = ids is null ? positions[i] : ids[positions[i]];
        return block;
    }

    /// <summary>Memory from GraphBLAS's own allocator. Packing sets <see cref="Start"/> to null, and so takes it over.</summary>
    private ref struct Block<T>
        where T : unmanaged
    {
        public T* Start;

        public Block(int count)
        {
            Bytes = (ulong)Math.Max(count, 1) * (ulong)sizeof(T);
            Start = (T*)NativeMemory.Alloc((nuint)Bytes);
            Buffers.AskForHugePages(Start, (long)Bytes);
        }

        public ulong Bytes { get; }

        public static Block<T> Copy(ReadOnlySpan<T> source)
        {
            var block = new Block<T>(source.Length);
            source.CopyTo(block.First(source.Length));
            return block;
        }

        public readonly Span<T> First(int count) => new(Start, count);

        public readonly void Dispose() => NativeMemory.Free(Start);
    }
}
