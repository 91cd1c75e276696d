using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet;

/// <summary>
/// A route's product of rates, and its last step: twice the rule's number, plus one if the rule is read backwards.
/// </summary>
internal readonly record struct RouteEnd(PreciseFactor Factor, int Step)
{
    public const int NoStep = -1;

    public static RouteEnd Start => new(PreciseFactor.One, NoStep);
}

/// <summary>
/// Routes of fewest steps and their factors: breadth-first search over a semiring whose "times" multiplies rates and whose
/// "plus" keeps the route that ends with the earlier rule, so that the answer never depends on engine or threads.
/// </summary>
internal static class RouteSearch
{
    private static readonly Semiring<RouteEnd> EarliestTimes = Semiring<RouteEnd>.Create<Earliest, Extend>();

    /// <summary>The end of the route to each unit that the sources reach, in order of unit.</summary>
    public static RouteEnd[] From(Neighbours<RouteEnd> rates, ReadOnlySpan<int> sources, RunOptions options)
    {
        using var matrix = rates.ToMatrix();
        using SparseVector<RouteEnd> reached = new(rates.NodeCount);
        using SparseVector<RouteEnd> frontier = new(rates.NodeCount);
        frontier[Indices.Of(sources)] = RouteEnd.Start;
        for (var steps = 0; frontier.EntryCount > 0; steps++)
        {
            options.Step("Following rules", steps);
            reached[frontier.Structure] = frontier;
            frontier[~reached.Structure, replace: true] = frontier.Multiply(matrix, EarliestTimes);
        }

        return reached.StoredValues();
    }

    private readonly struct Earliest : IMonoid<RouteEnd>
    {
        public static RouteEnd Identity => new(PreciseFactor.One, int.MaxValue);

        [MethodImpl(Compile.Inline)]
        public static RouteEnd Invoke(RouteEnd left, RouteEnd right) => left.Step <= right.Step ? left : right;
    }

    private readonly struct Extend : IBinaryOperator<RouteEnd>
    {
        [MethodImpl(Compile.Inline)]
        public static RouteEnd Invoke(RouteEnd left, RouteEnd right) => new(left.Factor * right.Factor, right.Step);
    }
}
