namespace GraphBlasNet.Engines.Managed;

/// <summary>Plans the product of a vector and a matrix, and puts the operands in the form that the chosen kernel needs.</summary>
internal static class VectorMultiplication
{
    /// <summary>Returns true if the result has only entries that the mask allows.</summary>
    public static bool Multiply<T>(in VectorExpression<T> product, VectorFilter mask, VectorStore<T> result)
        where T : unmanaged
    {
        var vector = ((VectorState<T>)product.Left!).Managed;
        var semiring = (Semiring<T>)product.Argument!;
        var isLeft = product.Operation == Operation.VectorTimesMatrix;
        var pattern = product.Matrix.State.Pattern;
        if (vector.Count == 0 || pattern.Csr.Count == 0)
            return true;
        if (mask.Pattern is null && CachedSumKernel.TryMultiply(product, result))
            return true;
        if (!pattern.IsPlain || !vector.CanBeDense || !result.CanBeDense)
        {
            var row = VectorRows.ToRow(vector);
            var matrix = product.Matrix.Managed<T>();
            VectorRows.FromRow(isLeft
                ? MatrixMultiplication.Multiply(row, matrix, semiring)
                : MatrixMultiplication.Multiply(matrix, row.Transpose, semiring).Transpose, result);
            return false;
        }

        // A kernel that never looks at the matrix's values can use a transpose that has none.
        var values = (isLeft ? semiring.IgnoresRight : semiring.IgnoresLeft) ? Rows<T>.Unread
            : product.Matrix.IsOnes ? Rows<T>.Ones
            : null;
        var stored = values is null ? ((MatrixState<T>)product.Matrix.State).Managed.Csr : null;
        var alongRows = ProductPlanner.PushesAlongRows(product);
        var hasTranspose = stored?.HasTranspose ?? pattern.Csr.HasTranspose;
        var pushed = PushedEntries(vector, pattern.Csr, alongRows);
        var pulls = !(ProductPlanner.IsTiny(pushed, result.Length) && (alongRows || hasTranspose)) && ProductPlanner.Pulls(
            product.Matrix.State, alongRows, hasTranspose, Shape(vector, pattern.Csr, alongRows, mask, pushed, semiring));

        var rows = pulls == alongRows
            ? new Rows<T>(stored?.Transpose.Pattern ?? pattern.Csr.Transpose, values ?? stored!.Transpose.Values)
            : new Rows<T>(pattern.Csr, values ?? stored!.Values);
        var compiled = SemiringKernels<T>.Of(semiring);
        var kernels = isLeft ? compiled.VectorTimesMatrix : compiled.MatrixTimesVector;
        if (pulls)
            Pull(kernels, vector, rows, mask, result);
        else
            Push(kernels, vector, rows, mask.Pattern is { IsDense: true } ? mask : default, (long)pushed, result);
        return pulls || mask.Pattern is { IsDense: true };
    }

    private static double PushedEntries(VectorPattern vector, CsrPattern matrix, bool alongRows)
    {
        var rows = alongRows ? matrix : matrix.HasTranspose ? matrix.Transpose : null;
        if (rows is null || vector.IsFull)
            return (double)matrix.Count * vector.Count / vector.Length;
        if (!vector.IsDense)
            return ProductPlanner.EntriesIn(rows, vector.Indices.AsSpan(0, vector.Count));

        // Every entry of an even sample of the words, or of all words if there are few entries.
        var words = vector.Words;
        var step = vector.Count / 1024 | 1;
        var sampled = 0;
        var entries = 0L;
        for (var word = step / 2; word < words.Length; word += step)
        {
            for (var bits = words[word]; bits != 0; bits &= bits - 1, sampled++)
                entries += rows.RowLength((word << 6) + System.Numerics.BitOperations.TrailingZeroCount(bits));
        }

        return vector.Count * (sampled == 0 ? (double)matrix.Count / vector.Length : (double)entries / sampled);
    }

    private static ProductShape Shape<T>(
        VectorPattern vector, CsrPattern matrix, bool alongRows, VectorFilter mask, double pushed, Semiring<T> semiring)
        where T : unmanaged
    {
        var length = alongRows ? matrix.ColumnCount : matrix.RowCount;
        var emptyRows = !alongRows ? matrix.EmptyRowCount : matrix.HasTranspose ? matrix.Transpose.EmptyRowCount : 0;
        var candidates = mask.Pattern is null ? length - emptyRows
            : mask.IsComplemented ? Math.Max(length - emptyRows - mask.Pattern.Count, 0) : mask.Pattern.Count;
        return new(length, candidates, pushed, semiring.Add.StopsEarly, mask.Pattern is null && vector.Count > vector.Length / 2);
    }

    private static void Push<T>(
        VectorProduct<T> kernels, VectorStore<T> vector, Rows<T> rows, VectorFilter mask, long work, VectorStore<T> result)
        where T : unmanaged
    {
        using var list = vector.IsDense ? VectorStore<T>.Temporary(vector.Length) : null;
        list?.CopySparse(vector);
        kernels.Push(list ?? vector, rows, mask, work, result);
    }

    private static void Pull<T>(
        VectorProduct<T> kernels, VectorStore<T> vector, Rows<T> rows, VectorFilter mask, VectorStore<T> result)
        where T : unmanaged
    {
        using var dense = vector.IsDense ? null : VectorStore<T>.Temporary(vector.Length);
        dense?.CopyDense(vector);

        // The result's bits start as the rows to visit, and the kernel clears those that find nothing.
        result.ResetDense();
        var visit = result;
        var filled = rows.Pattern.FilledRows;
        if (mask.IsList)
        {
            foreach (var index in mask.Pattern!.Indices.AsSpan(0, mask.Pattern.Count))
                visit.Words[(int)(index >> 6)] |= filled[index >> 6] & 1UL << (int)index;
        }
        else
        {
            filled.CopyTo(visit.Words);
            visit.Count = rows.Pattern.RowCount - rows.Pattern.EmptyRowCount;
            mask.Apply(visit);
        }

        kernels.Pull(dense ?? vector, rows, result);
        result.Count = Bits.Count(result.Words);
        if (result.Count < result.Length / 64)
        {
            using var sparse = VectorStore<T>.Temporary(result.Length);
            sparse.CopySparse(result);
            result.Swap(sparse);
        }
    }
}
