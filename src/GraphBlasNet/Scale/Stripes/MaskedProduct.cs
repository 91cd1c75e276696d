using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Scale;

/// <summary>
/// vector += vector W over a semiring, masked to the rows of a few nodes. The index finds a row's blocks in each stripe, so the
/// cost follows the mask and not the matrix. It works in the memory of the matrix's scans, and so must end before the next.
/// </summary>
internal sealed unsafe class MaskedProduct<TAdd, TMultiply>
    where TAdd : struct, IMonoid<double>
    where TMultiply : struct, IBinaryOperator<double>
{
    private readonly StripeFile _file;
    private readonly PagedStore _vector;
    private readonly PagedStore _index;
    private readonly PagedStore _blocks;
    private readonly PagedStore? _weights;
    private readonly PagedStore? _sourceNodes;
    private readonly Action<int, double> _changed;

    /// <param name="matrix">W.</param>
    /// <param name="vector">This process's stripe of it.</param>
    /// <param name="changed">Hears of each place in that stripe that gets a new value.</param>
    public MaskedProduct(StripedMatrix matrix, Store vector, Action<int, double> changed)
    {
        _file = matrix.File;
        _changed = changed;
        var memory = matrix.Vectors.Work;
        var eighth = memory.Length / 8 & -Region.Alignment;
        _index = new(_file.Index, memory.Take(eighth));
        _sourceNodes = _file.SourceNodes is null ? null : new(_file.SourceNodes, memory.Take(eighth));
        _weights = matrix.Weights is null || TMultiply.IgnoresRight ? null : new(matrix.Weights, memory.Take(2 * eighth));
        _vector = new(vector, memory.Take(vector is RegionStore ? 0 : 2 * eighth));
        _blocks = new(_file.Blocks, memory);
    }

    /// <summary>The value at a place in this process's stripe.</summary>
    public double this[int place]
    {
        get => _vector.Read<double>((long)place * sizeof(double));
        set => _vector.Write((long)place * sizeof(double), value);
    }

    /// <summary>Adds the part of one node's row that lies here, given the node's value. Any process may own the node.</summary>
    [MethodImpl(Compile.Optimized)]
    [SkipLocalsInit]
    public void AddRow(int node, double value)
    {
        var source = SourceOf(node);
        if (source < 0)
            return;
        var packed = stackalloc byte[LinkBlock.MostBytes];
        var room = stackalloc int[2 * LinkBlock.MostLinks];
        var links = default(LinkBlock);
        for (var stripe = 0; stripe < _file.Stripes.Length; stripe++)
        {
            var end = _file.FirstBlocks[stripe + 1];
            for (var block = _index.Search(_file.FirstBlocks[stripe], end, sizeof(BlockEntry), source); block < end; block++)
            {
                BlockEntry entry;
                _index.Copy(block * sizeof(BlockEntry), &entry, sizeof(BlockEntry));
                _blocks.Copy(entry.Offset, packed, LinkBlock.HeaderBytes);
                _blocks.Copy(entry.Offset, packed, LinkBlock.SizeOf(packed));
                links.Unpack(packed, room);
                links.Ordinal = entry.Ordinal;
                links.Trim(source, source + 1);
                Add(links, _file.Stripes[stripe].First, value);
                if (entry.LastSource > source)
                    break;
            }
        }
    }

    /// <summary>Brings the vector's store up to date.</summary>
    public void Flush() => _vector.Flush();

    [MethodImpl(Compile.Inline)]
    private void Add(in LinkBlock links, int firstTarget, double value)
    {
        var place = firstTarget + links.Target;
        for (var i = 0; i < links.Count; i++)
        {
            place += links.Steps[i];
            var weight = _weights is null ? 1 : _weights.Read<double>((links.Ordinal + i) * sizeof(double));
            var old = this[place];
            var sum = TAdd.Invoke(old, TMultiply.Invoke(value, weight));
            if (sum == old)
                continue;
            this[place] = sum;
            _changed(place, sum);
        }
    }

    private int SourceOf(int node)
    {
        if (_sourceNodes is null)
            return node;
        var source = _sourceNodes.Search(0, _file.SourceCount, sizeof(int), node);
        return source < _file.SourceCount && _sourceNodes.Read<int>(source * sizeof(int)) == node ? (int)source : -1;
    }
}
