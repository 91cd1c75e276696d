namespace GraphBlasNet;

/// <summary>How the closeness of a node to the chosen one is measured. Most are distances, so lower is closer.</summary>
public enum SimilarityMeasure
{
    /// <summary>Its PageRank personalised at the chosen node. Higher is closer.</summary>
    PageRank,

    /// <summary>-ln Σ √(pq), where p is PageRank personalised at the chosen node and q at the other.</summary>
    Bhattacharyya,

    /// <summary>The Kullback-Leibler divergence Σ p ln(p / q) of those two.</summary>
    KullbackLeibler,

    /// <summary>The expected steps there and back.</summary>
    Commute,

    /// <summary>The expected steps from the chosen node.</summary>
    Hitting,

    /// <summary>√(Σ (p - q)² / π), where p and q say where walks from the two nodes are after some steps.</summary>
    Diffusion,

    /// <summary>The fewest edges from the chosen node.</summary>
    Hops,

    /// <summary>The neighbours that both have, over those that either has, ignoring direction. Higher is closer.</summary>
    Jaccard,

    /// <summary>The sum of 1 / ln(degree) over the neighbours that both have, ignoring direction. Higher is closer.</summary>
    AdamicAdar,
}

/// <summary>Choices for finding similar nodes.</summary>
public sealed record SimilarityOptions : MarkovOptions
{
    /// <summary>The most nodes to return.</summary>
    public int Count { get; init; } = int.MaxValue;

    /// <summary>The damping of the measures that use PageRank.</summary>
    public double Damping { get; init; } = 0.85;

    /// <summary>
    /// Makes <see cref="SimilarityMeasure.PageRank"/> local and approximate: rank is pushed out from the node until each residual
    /// is below this times its node's degree. By default the scores are exact.
    /// </summary>
    public double? Epsilon { get; init; }

    /// <summary>The length of the walks that <see cref="SimilarityMeasure.Diffusion"/> compares.</summary>
    public int Steps { get; init; } = 3;
}
