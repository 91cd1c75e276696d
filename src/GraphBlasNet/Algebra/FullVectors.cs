using System.Numerics;
using System.Runtime.CompilerServices;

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

    [MethodImpl(Hot.Kernel)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var (lanes, i) = (Vector<double>.Zero, 0);
        for (; i <= left.Length - Vector<double>.Count; i += Vector<double>.Count)
            lanes += new Vector<double>(left[i..]) * new Vector<double>(right[i..]);
        var sum = Vector.Sum(lanes);
        for (; i < left.Length; i++)
            sum += left[i] * right[i];
        return sum;
    }

    /// <summary>target += factor · source.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(target[i..]) + factor * new Vector<double>(source[i..])).CopyTo(target[i..]);
        for (; i < target.Length; i++)
            target[i] += factor * source[i];
    }

    /// <summary>target = factor · target + source.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void ScaleAndAdd(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        for (var i = 0; i < target.Length; i++)
            target[i] = factor * target[i] + source[i];
    }

    /// <summary>The product place by place. The result may be an operand.</summary>
    [MethodImpl(Hot.Kernel)]
    public static double[] Times(double[] left, double[] right, double[]? result = null)
    {
        result ??= Buffers.New<double>(left.Length);
        for (var i = 0; i < result.Length; i++)
            result[i] = left[i] * right[i];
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

    [MethodImpl(Hot.Kernel)]
    public static void Normalize(Span<double> vector)
    {
        var sum = 0.0;
        foreach (var value in vector)
            sum += value;
        foreach (ref var value in vector)
            value /= sum;
    }
}
