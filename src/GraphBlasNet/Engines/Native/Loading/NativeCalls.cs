namespace GraphBlasNet.Engines.Native;

/// <summary>
/// Counts the products and factorisations that a flow hands to native libraries. It keeps the manual's table of them true.
/// </summary>
internal sealed class NativeCalls : IDisposable
{
    private static readonly AsyncLocal<NativeCalls?> Listener = new();

    private int _graphBlas;
    private int _openBlas;

    public NativeCalls() => Listener.Value = this;

    public int GraphBlas => _graphBlas;

    public int OpenBlas => _openBlas;

    public static void CountGraphBlas()
    {
        if (Listener.Value is { } calls)
            Interlocked.Increment(ref calls._graphBlas);
    }

    public static void CountOpenBlas()
    {
        if (Listener.Value is { } calls)
            Interlocked.Increment(ref calls._openBlas);
    }

    public void Dispose() => Listener.Value = null;
}
