namespace GraphBlasNet.Tests;

/// <summary>A random forest or DAG, with each node's ancestors as a plain set that includes the node.</summary>
internal sealed class PlainHierarchy
{
    public PlainHierarchy(Random random, int size)
    {
        var links = new List<(string, string?)>();
        var mostParents = random.Next(1, 4);
        var reach = size > 100 ? size : random.GetItems([2, size], 1)[0];
        Names = [.. Enumerable.Range(0, size).Select(node => $"{new string('n', 1 + (node % 40))}{node}")
            .OrderBy(_ => random.Next())];
        foreach (var (place, name) in Names.Index())
        {
            var count = place == 0 || random.Next(8) == 0 ? 0 : random.Next(1, mostParents + 1);
            var parents = Enumerable.Range(0, size > 100 && place % 50 > 0 ? Math.Min(count, 1) : count)
                .Select(_ => Names[random.Next(Math.Max(0, place - reach), place)]).ToList();
            Above[name] = [name, .. parents.SelectMany(parent => Above[parent])];
            links.AddRange(parents.DefaultIfEmpty().Select(parent => (name, parent)));
        }

        Built = Hierarchy.FromLinks(links);
    }

    public string[] Names { get; }

    public Dictionary<string, HashSet<string>> Above { get; } = [];

    public Hierarchy Built { get; }

    /// <summary>The nodes that a record counts under, each as often as it counts there.</summary>
    public List<string> Cover(IEnumerable<string> values, bool mentions)
    {
        var nodes = values.Distinct().SelectMany(value => Above.GetValueOrDefault(value) ?? []);
        return [.. mentions ? nodes : nodes.Distinct()];
    }
}
