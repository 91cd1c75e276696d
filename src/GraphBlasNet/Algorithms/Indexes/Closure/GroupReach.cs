namespace GraphBlasNet;

/// <summary>Who reaches whom, whether it is stored or searched for. Nodes fall into groups whose members reach alike.</summary>
/// <param name="GroupOf">Each node's group.</param>
/// <param name="IsCondensed">True if the groups are the strong components; otherwise each node is its own.</param>
internal abstract record GroupReach(int[] GroupOf, bool IsCondensed)
{
    public abstract int GroupCount { get; }

    /// <summary>Whether a path leads from one node to another. A node reaches itself.</summary>
    public bool Reaches(int from, int to) => GroupOf[from] == GroupOf[to] || Links(GroupOf[from], GroupOf[to]);

    /// <summary>Whether one edge or more lead from one group to another.</summary>
    public abstract bool Links(int from, int to);

    /// <summary>The groups that a group links to, as <see cref="Runs"/>, which may be written to the buffer.</summary>
    public abstract ReadOnlySpan<ulong> RunsOf(int group, ref ulong[] buffer);

    /// <summary>For each node, the first node that it both reaches and is reached from.</summary>
    public int[] FirstMembers()
    {
        var firstOfGroup = new int[GroupCount];
        var buffer = Array.Empty<ulong>();
        Array.Fill(firstOfGroup, -1);
        foreach (var (node, group) in GroupOf.Index().Where(pair => firstOfGroup[pair.Item] < 0))
        {
            firstOfGroup[group] = node;
            foreach (var run in IsCondensed || !Links(group, group) ? [] : RunsOf(group, ref buffer))
            {
                for (var other = Runs.Start(run); other < Runs.End(run); other++)
                    firstOfGroup[other] = Links(other, group) ? node : firstOfGroup[other];
            }
        }

        return Array.ConvertAll(GroupOf, group => firstOfGroup[group]);
    }
}
