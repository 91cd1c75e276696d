namespace GraphBlasNet.Scale;

/// <summary>One process's share of a loaded graph, and what is known of the whole.</summary>
/// <param name="Medium">Where its stores are.</param>
/// <param name="Labels">Its nodes.</param>
/// <param name="File">The links into them.</param>
/// <param name="Exchange">Null for a process alone.</param>
/// <param name="Edges">Those of the whole graph.</param>
internal sealed record StripedShare(
    Medium Medium, StripeLabels Labels, StripeFile File, SourceExchange? Exchange, EdgeSummary Edges)
{
    /// <summary>True if sums or quotients of the weights could leave the range of doubles.</summary>
    public bool HasExtremeWeights { get; init; }

    public IEnumerable<Store> Stores => File.Stores.Concat(new[] { Labels.Store, Exchange?.AskedNodes }.OfType<Store>());

    /// <summary>Ends the loading: refuses an edge that was wrongly repeated, or takes the stores out of the workspace.</summary>
    public StripedShare Keep(Workspace workspace, string fileName)
    {
        if (Edges.Fault == EdgeFault.Repeated)
            throw Labels.Refusal(Edges, fileName);
        foreach (var store in Stores)
            workspace.Keep(store);
        return this;
    }
}
