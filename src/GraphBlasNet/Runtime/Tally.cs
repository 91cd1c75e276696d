using System.Runtime.CompilerServices;

namespace GraphBlasNet.Runtime;

/// <summary>Sums of positive amounts under a few of many keys. The caller takes every sum out before the next use.</summary>
internal sealed class Tally(int keyCount)
{
    public double[] Sums { get; } = new double[keyCount];

    /// <summary>The keys in use, in order of arrival. The caller keeps their count.</summary>
    public int[] Keys { get; } = Buffers.New<int>(keyCount + 1);

    /// <summary>Returns the new count of keys. It does not branch, since whether a key is new cannot be predicted.</summary>
    [MethodImpl(Compile.Inline)]
    public static int Add(double[] sums, int[] keys, int count, int key, double amount)
    {
        var sum = sums[key];
        sums[key] = sum + amount;
        keys[count] = key;
        return count + (BitConverter.DoubleToInt64Bits(sum) == 0 ? 1 : 0);
    }

    [MethodImpl(Compile.Inline)]
    public double Take(int key)
    {
        var sum = Sums[key];
        Sums[key] = 0;
        return sum;
    }
}
