using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Algebra;

/// <summary>Arrays as full vectors, for iterations whose every step touches every place.</summary>
internal static class FullVectors
{
    /// <summary>result = matrix · vector over plus-times, on the current engine. The result may be the vector.</summary>
    public static double[] Multiply(MatrixView<double> matrix, double[] vector, double[]? result = null)
    {
        using var input = SparseVector<double>.FromDense(vector);
        using var product = new SparseVector<double>(matrix.RowCount);
        product[..] = 0;
        product[.., accumulate: Op<double>.Plus] = matrix.Multiply(input, Semiring<double>.PlusTimes);
        using var access = new Access(null, product.State);
        var store = product.State.Managed.Sorted;
        store.Values.AsSpan(0, (int)store.Length).CopyTo(result ??= Buffers.New<double>((int)store.Length));
        return result;
    }

    /// <summary>This and the next are written out, because the library's run unoptimised for much of a short command.</summary>
    [MethodImpl(Compile.Optimized)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var lefts = MemoryMarshal.Cast<double, Vector<double>>(left);
        var rights = MemoryMarshal.Cast<double, Vector<double>>(right[..left.Length]);
        var first = Vector<double>.Zero;
        var second = Vector<double>.Zero;
        var third = Vector<double>.Zero;
        var fourth = Vector<double>.Zero;
        var vector = 0;
        for (; vector + 4 <= lefts.Length; vector += 4)
        {
            first += lefts[vector] * rights[vector];
            second += lefts[vector + 1] * rights[vector + 1];
            third += lefts[vector + 2] * rights[vector + 2];
            fourth += lefts[vector + 3] * rights[vector + 3];
        }

        var sum = Vector.Sum(first + second + (third + fourth));
        for (var i = vector * Vector<double>.Count; i < left.Length; i++)
            sum += left[i] * right[i];
        return sum;
    }

    /// <summary>target += factor · source.</summary>
    [MethodImpl(Compile.Optimized)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        var sources = MemoryMarshal.Cast<double, Vector<double>>(source[..target.Length]);
        for (var vector = 0; vector < targets.Length; vector++)
            targets[vector] += factor * sources[vector];
        for (var i = targets.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] += factor * source[i];
    }

    /// <summary>target = factor · target + source.</summary>
    public static void ScaleAndAdd(Span<double> target, double factor, ReadOnlySpan<double> source) =>
        TensorPrimitives.MultiplyAdd(target, factor, source[..target.Length], target);

    /// <summary>The product place by place. The result may be an operand.</summary>
    public static double[] Times(double[] left, double[] right, double[]? result = null)
    {
        result ??= Buffers.New<double>(left.Length);
        TensorPrimitives.Multiply<double>(left, right, result);
        return result;
    }

    public static double[] Filled(int length, double value)
    {
        var vector = Buffers.New<double>(length);
        vector.AsSpan().Fill(value);
        return vector;
    }

    public static double[] Indicator(int length, params ReadOnlySpan<int> places)
    {
        var vector = new double[length];
        foreach (var place in places)
            vector[place] = 1;
        return vector;
    }

    public static double[] Gather(double[] vector, int[] places) => Array.ConvertAll(places, place => vector[place]);

    /// <summary>Writes the values to those places of the vector, and returns it.</summary>
    public static double[] Scatter(ReadOnlySpan<double> values, int[] places, double[] vector)
    {
        for (var i = 0; i < places.Length; i++)
            vector[places[i]] = values[i];
        return vector;
    }

    /// <summary>Divides in place by the sum, and returns the vector.</summary>
    public static double[] Normalize(double[] vector)
    {
        Normalize(vector.AsSpan());
        return vector;
    }

    public static void Normalize(Span<double> vector) =>
        TensorPrimitives.Divide(vector, TensorPrimitives.Sum<double>(vector), vector);
}
