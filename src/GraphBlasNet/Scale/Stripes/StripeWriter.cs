using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

/// <summary>Deals links out to their stripes, packs them in blocks, and indexes those.</summary>
internal sealed unsafe class StripeWriter
{
    private readonly StripePlan _plan;
    private readonly Stripe[] _stripes;
    private readonly Workspace _workspace;
    private readonly Cursor[] _cursors;
    private readonly int _longestSpan;

    public StripeWriter(StripePlan plan, Workspace workspace, Region memory)
    {
        _plan = plan;
        _stripes = plan.Stripes;
        _workspace = workspace;

        // A block's weights, and its sources' values, must each fit in a buffer.
        _longestSpan = memory.BufferSize / sizeof(double) - 1;
        var mostLinks = Math.Min(LinkBlock.MostLinks, memory.BufferSize / sizeof(double));
        var bufferSize = StoreWriter.BufferSizeFor(_stripes.Length, memory);
        _cursors = new Cursor[_stripes.Length];
        for (var i = 0; i < _cursors.Length; i++)
        {
            _cursors[i].Store = workspace.NewStore();
            _cursors[i].Writer = new(_cursors[i].Store, memory.Take(bufferSize));
            _cursors[i].Links = new (int, int)[mostLinks];
            _cursors[i].LongestGap = LinkBlock.LongestGap(_stripes[i].Width);
        }
    }

    /// <summary>Appends a link. Sources must not fall.</summary>
    [MethodImpl(Compile.Optimized)]
    public void Add(int source, int target)
    {
        var stripe = _plan.StripeOf(target);
        ref var cursor = ref _cursors[stripe];
        var links = cursor.Links;
        var count = cursor.Count;
        if (count > 0 && (count == links.Length
            || source - links[count - 1].Source > cursor.LongestGap || source - links[0].Source > _longestSpan))
        {
            EndBlock(ref cursor);
        }

        links[cursor.Count++] = (source, target - _stripes[stripe].First);
    }

    /// <summary>Joins the stripes in one store, freeing each as it goes. The memory must not be the writer's own.</summary>
    public StripeFile Finish(Region memory)
    {
        var file = new StripeFile(
            _stripes, _plan.Lanes, _workspace.NewStore(), _workspace.NewStore(), new long[_stripes.Length + 1]);
        var blocks = new StoreWriter(file.Blocks, memory.TakeBuffer());
        var index = new StoreWriter(file.Index, memory.TakeBuffer());
        var buffer = memory.TakeBuffer();
        var firstOrdinals = _plan.FirstOrdinals;
        for (var stripe = 0; stripe < _stripes.Length; stripe++)
        {
            _workspace.Cancellation.ThrowIfCancellationRequested();
            ref var cursor = ref _cursors[stripe];
            if (cursor.Count > 0)
                EndBlock(ref cursor);
            cursor.Writer.Flush();
            Copy(new(cursor.Store, buffer), firstOrdinals[stripe], blocks, index);
            cursor.Store.Dispose();
            file.FirstBlocks[stripe + 1] = index.Position / sizeof(BlockEntry);
        }

        blocks.Flush();
        index.Flush();
        return file;
    }

    [MethodImpl(Compile.Optimized)]
    private static void Copy(StoreReader stripe, long ordinal, StoreWriter blocks, StoreWriter index)
    {
        while (stripe.HasMore)
        {
            var size = LinkBlock.SizeOf(stripe.Peek(LinkBlock.HeaderBytes));
            var block = stripe.Take(size);
            var (count, lastSource) = LinkBlock.Describe(block);
            index.Write(new BlockEntry(lastSource, blocks.Position, ordinal));
            blocks.Write(block, size);
            ordinal += count;
        }
    }

    private static void EndBlock(ref Cursor cursor)
    {
        var block = stackalloc byte[LinkBlock.MostBytes];
        var size = LinkBlock.Pack(cursor.Links.AsSpan(0, cursor.Count), block);
        cursor.Writer.WriteAny(block, size);
        cursor.Count = 0;
    }

    private struct Cursor
    {
        public Store Store;
        public StoreWriter Writer;
        public (int Source, int Target)[] Links;
        public int Count;
        public int LongestGap;
    }
}
