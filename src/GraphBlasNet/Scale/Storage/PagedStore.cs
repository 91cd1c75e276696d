using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

/// <summary>
/// Reads and writes a store here and there, through a direct-mapped cache of its pages. A store in memory is used in place.
/// Values must not straddle a page, which those of 4 or 8 bytes at a multiple of their size never do.
/// </summary>
internal sealed unsafe class PagedStore
{
    private const int LargestPage = 4096;
    private const int SmallestPage = 16;

    private readonly Store _store;
    private readonly byte* _whole;
    private readonly Slot* _slots;
    private readonly byte* _pages;
    private readonly int _slotCount;
    private readonly int _shift;

    public PagedStore(Store store, Region memory)
    {
        _store = store;
        if (store is RegionStore inMemory)
        {
            _whole = inMemory.Region.Start;
            return;
        }

        _shift = BitOperations.Log2((ulong)Math.Clamp(memory.Length / 8, SmallestPage, LargestPage));
        var fitting = Math.Max(1, (memory.Length - Region.Alignment) / (PageSize + sizeof(Slot)));
        var needed = BitOperations.RoundUpToPowerOf2((ulong)(store.Length >> _shift) + 1);
        _slotCount = 1 << BitOperations.Log2(Math.Min((ulong)fitting, needed));
        _slots = (Slot*)memory.Take((long)_slotCount * sizeof(Slot)).Start;
        _pages = memory.Take((long)_slotCount << _shift).Start;
        new Span<Slot>(_slots, _slotCount).Fill(new() { Page = -1 });
    }

    private int PageSize => 1 << _shift;

    [MethodImpl(Compile.Inline)]
    public T Read<T>(long offset)
        where T : unmanaged => *(T*)At(offset, writes: false);

    [MethodImpl(Compile.Inline)]
    public void Write<T>(long offset, T value)
        where T : unmanaged => *(T*)At(offset, writes: true) = value;

    /// <summary>Reads bytes that may lie on several pages.</summary>
    [MethodImpl(Compile.Optimized)]
    public void Copy(long offset, void* destination, int bytes)
    {
        for (var done = 0; done < bytes;)
        {
            var onPage = _whole is null ? PageSize - (int)((offset + done) & (PageSize - 1)) : bytes;
            var count = Math.Min(bytes - done, onPage);
            Unsafe.CopyBlockUnaligned((byte*)destination + done, At(offset + done, writes: false), (uint)count);
            done += count;
        }
    }

    /// <summary>The first of these records whose leading number is at least the one sought, or else the end.</summary>
    [MethodImpl(Compile.Optimized)]
    public long Search(long first, long end, int recordSize, int sought)
    {
        while (first < end)
        {
            var middle = (first + end) / 2;
            if (Read<int>(middle * recordSize) < sought)
                first = middle + 1;
            else
                end = middle;
        }

        return first;
    }

    /// <summary>Brings the store up to date.</summary>
    public void Flush()
    {
        for (var slot = 0; slot < _slotCount; slot++)
            WriteBack(slot);
    }

    [MethodImpl(Compile.Inline)]
    private byte* At(long offset, bool writes)
    {
        if (_whole is not null)
            return _whole + offset;
        var page = offset >> _shift;
        var slot = (int)page & (_slotCount - 1);
        if (_slots[slot].Page != page)
            Load(slot, page);
        if (writes)
            _slots[slot].IsChanged = true;
        return _pages + ((long)slot << _shift) + (offset & (PageSize - 1));
    }

    private void Load(int slot, long page)
    {
        WriteBack(slot);
        _slots[slot].Page = page;
        _store.ReadBytes(page << _shift, BytesOf(slot));
    }

    private void WriteBack(int slot)
    {
        if (_slots[slot].IsChanged)
            _store.WriteBytes(_slots[slot].Page << _shift, BytesOf(slot));
        _slots[slot].IsChanged = false;
    }

    private Span<byte> BytesOf(int slot) =>
        new(_pages + ((long)slot << _shift), (int)Math.Min(PageSize, _store.Length - (_slots[slot].Page << _shift)));

    private struct Slot
    {
        public long Page;
        public bool IsChanged;
    }
}
