using GraphBlasNet.Engines.Native;

namespace GraphBlasNet;

/// <summary>What carries out matrix operations.</summary>
public enum EngineKind
{
    /// <summary>For each kind of operation, the faster of the engines that are available.</summary>
    Auto,

    /// <summary>
    /// GraphBLAS and OpenBLAS. An operation that needs a missing library throws <see cref="EngineUnavailableException"/>.
    /// </summary>
    Native,

    /// <summary>C# alone. No native library is loaded.</summary>
    Managed,
}

/// <summary>
/// Chooses the engine and the number of threads. Matrices and graphs work under any engine, whichever made them.
/// </summary>
public static class Engine
{
    private const string Variable = "GRAPHBLASNET_ENGINE";
    private static readonly AsyncLocal<EngineKind?> Scoped = new();
    private static EngineKind? _default;

    /// <summary>
    /// The engine outside any <see cref="Use"/>. It starts as <c>GRAPHBLASNET_ENGINE</c> says, or else as auto.
    /// </summary>
    public static EngineKind Default
    {
        get => _default ??= FromEnvironment();
        set => _default = Defined(value);
    }

    /// <summary>The engine that an operation started here would use.</summary>
    public static EngineKind Current => Scoped.Value ?? Default;

    /// <summary>
    /// The threads that GraphBLAS, OpenBLAS and the C# kernels use, in the whole process. It starts as the processor count.
    /// </summary>
    public static int Threads
    {
        get => Workers.Count;
        set
        {
            if (value is < 1 or > Workers.MostThreads)
                throw new ArgumentOutOfRangeException(
                    null, $"The number of threads must lie between 1 and {Workers.MostThreads}, not {value}.");
            Workers.Count = value;
            GraphBlasLibrary.ApplyThreads();
            OpenBlasLibrary.ApplyThreads();
        }
    }

    /// <summary>The width of the vector instructions that the C# kernels use.</summary>
    public static int VectorBits => Processor.VectorBits;

    /// <summary>Switches engine for this thread or asynchronous flow, until the result is disposed.</summary>
    public static IDisposable Use(EngineKind kind)
    {
        var scope = new Scope(Scoped.Value);
        Scoped.Value = Defined(kind);
        return scope;
    }

    /// <summary>Tries to load GraphBLAS and OpenBLAS, whatever the engine, and says how that went.</summary>
    public static IReadOnlyList<NativeLibraryInfo> LoadLibraries() => [GraphBlasLibrary.Info, OpenBlasLibrary.Info];

    private static EngineKind Defined(EngineKind kind) =>
        kind is >= EngineKind.Auto and <= EngineKind.Managed ? kind : throw new ArgumentOutOfRangeException(nameof(kind));

    private static EngineKind FromEnvironment() => Environment.GetEnvironmentVariable(Variable)?.Trim().ToUpperInvariant() switch
    {
        null or "" or "AUTO" => EngineKind.Auto,
        "NATIVE" => EngineKind.Native,
        "MANAGED" => EngineKind.Managed,
        _ => throw new InputException(
            $"{Variable} must be auto, native or managed, not '{Environment.GetEnvironmentVariable(Variable)}'."),
    };

    private sealed class Scope(EngineKind? outer) : IDisposable
    {
        public void Dispose() => Scoped.Value = outer;
    }
}
