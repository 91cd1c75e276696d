using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Copies between doubles and floats.</summary>
internal static class Precision
{
    [MethodImpl(Hot.Kernel)]
    public static float[] Narrow(double[] values)
    {
        var (narrow, i) = (Buffers.New<float>(values.Length), 0);
        for (; i <= values.Length - Vector<float>.Count; i += Vector<float>.Count)
            Vector.Narrow(new Vector<double>(values, i), new Vector<double>(values, i + Vector<double>.Count)).CopyTo(narrow, i);
        for (; i < values.Length; i++)
            narrow[i] = (float)values[i];
        return narrow;
    }

    [MethodImpl(Hot.Kernel)]
    public static double[] Widen(float[] values)
    {
        var (wide, i) = (Buffers.New<double>(values.Length), 0);
        for (; i <= values.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            Vector.Widen(new Vector<float>(values, i), out var low, out var high);
            low.CopyTo(wide, i);
            high.CopyTo(wide, i + Vector<double>.Count);
        }

        for (; i < values.Length; i++)
            wide[i] = values[i];
        return wide;
    }
}
