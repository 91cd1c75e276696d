using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Maps distances to the marks 0 to 255, never out of order.</summary>
internal readonly record struct Ruler(double Origin, double Scale)
{
    [MethodImpl(Compile.Inline)]
    public int Mark(double distance) =>
        double.ConvertToIntegerNative<int>(double.MaxNative(double.MinNative((distance - Origin) * Scale, byte.MaxValue), 0));
}

/// <summary>
/// A byte for each node: the mark of its distance, or of one that it had before. An offer with a higher mark cannot lower it.
/// A mark that is out of date only lets more offers through, so small steps need not keep it.
/// </summary>
internal sealed class DistanceSketch(double[] distances, double typicalWeight) : IDisposable
{
    private const int MarksPerWeight = 64;

    private byte[] _marks = [];
    private long _entriesSinceDrawn;

    public byte[] Marks => _marks;

    public Ruler Ruler { get; private set; }

    /// <summary>
    /// Before a step, draws the sketch again if the search has moved along the ruler and done enough work to pay for it.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public void Follow(double nearest, long entries)
    {
        _entriesSinceDrawn += entries;
        if (_marks.Length > 0 && (Ruler.Mark(nearest) < 2 * MarksPerWeight || _entriesSinceDrawn < distances.Length))
            return;
        Buffers.Reserve(ref _marks, distances.Length);
        var ruler = new Ruler(nearest, Math.Min(MarksPerWeight / typicalWeight, double.MaxValue));
        var marks = _marks;
        for (var node = 0; node < distances.Length; node++)
            marks[node] = (byte)ruler.Mark(distances[node]);
        Ruler = ruler;
        _entriesSinceDrawn = 0;
    }

    public void Dispose() => Buffers.Return(ref _marks);
}
