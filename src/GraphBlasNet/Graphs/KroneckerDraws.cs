using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// The random edges of a Graph500 graph. Each depends only on the seed and its number, so it can be drawn again.
/// </summary>
internal sealed class KroneckerDraws(int scale, int count, GeneratorOptions options)
{
    private const int DrawsPerStep = 1 << 20;
    private const ulong Percent = ulong.MaxValue / 100;

    private readonly int[] _names = new SplitMix(options.Seed, -1).Permutation(1 << scale);

    /// <summary>Every draw that is no self-loop, in one direction.</summary>
    public (Memory<int> Sources, Memory<int> Targets) All()
    {
        var sources = Buffers.New<int>(count);
        var targets = Buffers.New<int>(count);
        InParts((start, end) => DrawAll(start, end, sources, targets));
        var kept = 0;
        for (var edge = 0; edge < count; edge++)
        {
            sources[kept] = sources[edge];
            targets[kept] = targets[edge];
            kept += sources[edge] != targets[edge] ? 1 : 0;
        }

        return (sources.AsMemory(0, kept), targets.AsMemory(0, kept));
    }

    /// <summary>The draws that touch a range of nodes, each pointing away from its end in the range.</summary>
    public (Memory<int> Sources, Memory<int> Targets) Leaving(int firstNode, int endNode)
    {
        var prefixes = new Prefixes(scale, _names, firstNode, endNode);
        var found = new List<List<(int From, int To)>>();
        InParts((start, end) =>
        {
            var edges = DrawLeaving(start, end, prefixes, firstNode, endNode);
            lock (found)
                found.Add(edges);
        });

        var sources = Buffers.New<int>(found.Sum(edges => edges.Count));
        var targets = Buffers.New<int>(sources.Length);
        var next = 0;
        foreach (var edges in found)
        {
            foreach (var (from, to) in edges)
            {
                sources[next] = from;
                targets[next++] = to;
            }
        }

        return (sources, targets);
    }

    /// <summary>Each bit of an edge's ends picks a quadrant with Graph500's chances: 0.57, 0.19, 0.19 and 0.05.</summary>
    [MethodImpl(Compile.Inline)]
    private static void AddBits(int bits, ref SplitMix random, ref int from, ref int to)
    {
        for (var bit = 0; bit < bits; bit++)
        {
            var draw = random.Next();
            var quadrant = (draw >= 57 * Percent ? 1 : 0) + (draw >= 76 * Percent ? 1 : 0) + (draw >= 95 * Percent ? 1 : 0);
            from = from << 1 | quadrant >> 1;
            to = to << 1 | quadrant & 1;
        }
    }

    private void InParts(Action<int, int> draw)
    {
        for (var first = 0; first < count; first += DrawsPerStep)
        {
            options.Step("drawing edges", first, (double)first / count);
            var length = Math.Min(DrawsPerStep, count - first);
            var parts = Workers.PartsFor(length);
            Workers.For(parts, part =>
            {
                var (start, end) = Workers.Share(length, part, parts);
                draw(first + start, first + end);
            });
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void DrawAll(int start, int end, int[] sources, int[] targets)
    {
        for (var edge = start; edge < end; edge++)
        {
            var random = new SplitMix(options.Seed, edge);
            var from = 0;
            var to = 0;
            AddBits(scale, ref random, ref from, ref to);
            sources[edge] = _names[from];
            targets[edge] = _names[to];
        }
    }

    [MethodImpl(Compile.Optimized)]
    private List<(int From, int To)> DrawLeaving(int start, int end, Prefixes prefixes, int firstNode, int endNode)
    {
        var edges = new List<(int From, int To)>();
        var seed = options.Seed;
        for (var edge = start; edge < end; edge++)
        {
            var random = new SplitMix(seed, edge);
            var from = 0;
            var to = 0;
            AddBits(prefixes.Length, ref random, ref from, ref to);
            if (!prefixes.HasEither(from, to))
                continue;
            AddBits(scale - prefixes.Length, ref random, ref from, ref to);
            var one = _names[from];
            var other = _names[to];
            if (one != other && one >= firstNode && one < endNode)
                edges.Add((one, other));
            if (one != other && other >= firstNode && other < endNode)
                edges.Add((other, one));
        }

        return edges;
    }

    /// <summary>
    /// The first bits that the draw of a wanted node can have. When few are wanted, most draws are given up early.
    /// </summary>
    private sealed class Prefixes
    {
        private readonly ulong[] _wanted;

        public Prefixes(int scale, int[] names, int firstNode, int endNode)
        {
            Length = Math.Min(scale, int.Log2(endNode - firstNode) + 5);
            _wanted = new ulong[Bits.WordsFor(1 << Length)];
            for (var drawn = 0; drawn < names.Length; drawn++)
            {
                var prefix = drawn >> (scale - Length);
                if (names[drawn] >= firstNode && names[drawn] < endNode)
                    _wanted[prefix >> 6] |= 1UL << prefix;
            }
        }

        public int Length { get; }

        [MethodImpl(Compile.Inline)]
        public bool HasEither(int one, int other) => ((_wanted[one >> 6] >> one | _wanted[other >> 6] >> other) & 1) != 0;
    }
}
