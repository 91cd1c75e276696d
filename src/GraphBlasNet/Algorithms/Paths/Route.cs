namespace GraphBlasNet;

/// <summary>A path in a form that serialisers can write and read, which a list of tuples is not.</summary>
/// <param name="Distance">The length of the whole path.</param>
/// <param name="Steps">Its nodes in walking order.</param>
public sealed record Route<TNode>(double Distance, IReadOnlyList<RouteStep<TNode>> Steps);

/// <summary>A node on a path.</summary>
/// <param name="Node">The node.</param>
/// <param name="Distance">How far it is from the start.</param>
public readonly record struct RouteStep<TNode>(TNode Node, double Distance);
