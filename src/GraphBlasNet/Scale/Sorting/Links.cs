using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

/// <summary>An edge between positions, on its way into row <see cref="Link.Row"/> of a matrix.</summary>
internal interface ILink<TSelf> : IKeyed
    where TSelf : unmanaged, ILink<TSelf>
{
    static abstract bool IsWeighted { get; }

    Link Ends { get; }

    double Weight { get; }

    static abstract TSelf Create(Link ends, double weight);
}

/// <summary>A row, a column, and whether the edge was listed the other way round, in eight bytes.</summary>
internal readonly struct Link(int row, int column, bool isMirrored) : ILink<Link>
{
    private readonly ulong _bits = (ulong)row << 32 | (uint)column << 1 | (isMirrored ? 1u : 0);

    public static bool IsWeighted => false;

    public ulong Key => _bits >> 1;

    public int Row => (int)(_bits >> 32);

    public int Column => (int)((uint)_bits >> 1);

    public bool IsMirrored => (_bits & 1) != 0;

    public Link Ends => this;

    public double Weight => 1;

    [MethodImpl(Compile.Inline)]
    public static Link Create(Link ends, double weight) => ends;
}

internal readonly record struct WeightedLink(Link Ends, double Weight) : ILink<WeightedLink>
{
    public static bool IsWeighted => true;

    public ulong Key => Ends.Key;

    [MethodImpl(Compile.Inline)]
    public static WeightedLink Create(Link ends, double weight) => new(ends, weight);
}
