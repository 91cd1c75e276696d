namespace GraphBlasNet.Benchmarks;

/// <summary>One or more rows of the table, which share an input. Every subclass is found and run.</summary>
/// <param name="name">What the command line calls it.</param>
/// <param name="order">Its place in the table.</param>
internal abstract class Workload(string name, int order)
{
    public static IReadOnlyList<Workload> All { get; } =
    [
        .. typeof(Workload).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Workload)) && !type.IsAbstract)
            .Select(type => (Workload)Activator.CreateInstance(type)!)
            .OrderBy(workload => workload.Order),
    ];

    public string Name => name;

    private int Order => order;

    public abstract void Run(Bench bench);
}
