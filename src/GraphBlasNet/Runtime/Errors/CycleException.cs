namespace GraphBlasNet;

/// <summary>A cycle leaves the question without an answer.</summary>
public sealed class CycleException : NoAnswerException
{
    private const int MostNamed = 50;

    /// <summary>Describes a cycle.</summary>
    /// <param name="problem">Such as "The graph has a negative cycle".</param>
    /// <param name="cycle">Its nodes in walking order, each once.</param>
    internal CycleException(string problem, IReadOnlyList<object> cycle)
        : base($"{problem}: {Describe(cycle)}") => Cycle = cycle;

    /// <summary>The cycle's nodes in walking order, each once. They have the graph's node type.</summary>
    public IReadOnlyList<object> Cycle { get; }

    internal static string Describe(IReadOnlyList<object> cycle)
    {
        var named = cycle.Take(MostNamed).Select(Labels.Text);
        if (cycle.Count > MostNamed)
            named = named.Append($"... ({cycle.Count - MostNamed} more)");
        return string.Join(" -> ", named.Append(Labels.Text(cycle[0])));
    }
}
