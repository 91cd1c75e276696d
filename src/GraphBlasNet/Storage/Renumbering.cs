using System.Runtime.CompilerServices;

namespace GraphBlasNet.Storage;

/// <summary>
/// Between the slots that changes are written in and the positions that readers see. A stored node's slot is its old position,
/// and a new node takes the next free slot; positions follow label order, and so shift as nodes come and go.
/// </summary>
internal sealed class Renumbering
{
    private readonly int _storedCount;
    private readonly int[] _removed;
    private readonly int[] _keptBeforeRemoved;
    private readonly int[] _insertedSlots;
    private readonly int[] _insertedRanks;
    private readonly int[] _insertedPositions;
    private readonly int[] _newSlotPositions;

    /// <summary>Every node in its place.</summary>
    public Renumbering(int count)
        : this(count, count, [], [], [])
    {
    }

    /// <param name="storedCount">The slots of the stored nodes.</param>
    /// <param name="slotCount">All slots, including those of removed nodes.</param>
    /// <param name="removed">The stored nodes that are gone, ascending.</param>
    /// <param name="insertedSlots">The new nodes that are still there, in label order.</param>
    /// <param name="insertedRanks">For each of those, how many stored nodes come before it.</param>
    [MethodImpl(Compile.Optimized)]
    public Renumbering(int storedCount, int slotCount, int[] removed, int[] insertedSlots, int[] insertedRanks)
    {
        _storedCount = storedCount;
        _removed = removed;
        _insertedSlots = insertedSlots;
        _insertedRanks = insertedRanks;
        SlotCount = slotCount;
        Count = storedCount - removed.Length + insertedSlots.Length;
        FirstMoved = Math.Min(removed.FirstOrDefault(storedCount), insertedRanks.FirstOrDefault(storedCount));
        _keptBeforeRemoved = new int[removed.Length];
        for (var i = 0; i < removed.Length; i++)
            _keptBeforeRemoved[i] = removed[i] - i;

        _insertedPositions = new int[insertedSlots.Length];
        _newSlotPositions = new int[slotCount - storedCount];
        Array.Fill(_newSlotPositions, -1);
        for (var i = 0; i < insertedSlots.Length; i++)
        {
            _insertedPositions[i] = insertedRanks[i] - Ascending.CountBelow(removed, insertedRanks[i]) + i;
            _newSlotPositions[insertedSlots[i] - storedCount] = _insertedPositions[i];
        }

        while (FirstMoved < slotCount && PositionOf(FirstMoved) == FirstMoved)
            FirstMoved++;
    }

    public int Count { get; }

    public int SlotCount { get; }

    /// <summary>Each slot before this one is its own position.</summary>
    public int FirstMoved { get; }

    public ReadOnlySpan<int> Removed => _removed;

    public ReadOnlySpan<int> InsertedSlots => _insertedSlots;

    public ReadOnlySpan<int> InsertedRanks => _insertedRanks;

    /// <summary>A slot's position, or -1 if its node is gone.</summary>
    [MethodImpl(Compile.Optimized)]
    public int PositionOf(int slot)
    {
        if (slot < FirstMoved)
            return slot;
        if (slot >= _storedCount)
            return _newSlotPositions[slot - _storedCount];
        var gone = Ascending.CountBelow(_removed, slot);
        return gone < _removed.Length && _removed[gone] == slot
            ? -1
            : slot - gone + Ascending.CountBelow(_insertedRanks, slot + 1);
    }

    [MethodImpl(Compile.Optimized)]
    public int SlotAt(int position)
    {
        if (position < FirstMoved)
            return position;
        var inserted = Ascending.CountBelow(_insertedPositions, position);
        if (inserted < _insertedPositions.Length && _insertedPositions[inserted] == position)
            return _insertedSlots[inserted];
        var kept = position - inserted;
        return kept + Ascending.CountBelow(_keptBeforeRemoved, kept + 1);
    }

    /// <summary>The position of every slot.</summary>
    [MethodImpl(Compile.Optimized)]
    public int[] Positions()
    {
        var positions = Buffers.New<int>(SlotCount);
        var gone = 0;
        var inserted = 0;
        for (var slot = 0; slot < _storedCount; slot++)
        {
            while (inserted < _insertedRanks.Length && _insertedRanks[inserted] <= slot)
                inserted++;
            var isGone = gone < _removed.Length && _removed[gone] == slot;
            positions[slot] = isGone ? -1 : slot - gone + inserted;
            gone += isGone ? 1 : 0;
        }

        _newSlotPositions.CopyTo(positions, _storedCount);
        return positions;
    }
}
