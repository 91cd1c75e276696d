using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Records encoded once, at four bytes a value, to be rolled up over any hierarchies and appended to. A field of a record holds a
/// set of values. An addition that fails leaves the set as it was. Threads may roll it up at once, but not while one adds to it.
/// </summary>
public sealed partial class RecordSet
{
    private readonly RecordField[] _fields;
    private readonly List<string> _notes = [];

    /// <summary>An empty set of records with these fields.</summary>
    public RecordSet(params IEnumerable<string> fields)
    {
        string[] names = [.. Require.NotNull(fields)];
        if (names.Length == 0 || names.Any(string.IsNullOrEmpty) || names.Distinct().Count() < names.Length)
            throw new ArgumentException("Records need one field or more, each with a name of its own.");
        Fields = names.AsReadOnly();
        _fields = Array.ConvertAll(names, name => new RecordField(name));
    }

    /// <summary>The names of the fields.</summary>
    public IReadOnlyList<string> Fields { get; }

    /// <summary>The number of records.</summary>
    public long Count { get; private set; }

    /// <summary>What reading files guessed or ignored.</summary>
    public IReadOnlyList<string> Notes => _notes.AsReadOnly();

    internal ReadOnlySpan<RecordField> Columns => _fields;

    /// <summary>Adds a record, given as a list of values for each field in turn. Null and empty values are left out.</summary>
    public void Add(params ReadOnlySpan<IEnumerable<string?>?> values)
    {
        RequireOneEach(values.Length);
        var before = Save(stackalloc int[Math.Min(_fields.Length, 64)]);
        try
        {
            for (var field = 0; field < values.Length; field++)
            {
                foreach (var value in values[field] ?? [])
                    _fields[field].Add(value);
            }

            EndRecord();
        }
        catch
        {
            Restore(before);
            throw;
        }
    }

    /// <summary>
    /// Adds a record for each item, or none if one fails. There is a function for each field in turn, which gives its values. For
    /// the items of an array or list, it may be called from several threads at once.
    /// </summary>
    public void AddRange<TItem>(IEnumerable<TItem> items, params ReadOnlySpan<Func<TItem, IEnumerable<string?>?>> fields)
    {
        RequireOneEach(fields.Length);
        var before = Save([]);
        try
        {
            var encoder = new RecordEncoder<TItem>(_fields, fields.ToArray());
            Count += Require.NotNull(items) is IReadOnlyList<TItem> list ? encoder.AddList(list) : encoder.AddStream(items);
        }
        catch
        {
            Restore(before);
            throw;
        }
    }

    /// <summary>
    /// The distinct values of a field that name no node of a hierarchy, and that a roll-up therefore skips, in order of
    /// appearance.
    /// </summary>
    /// <exception cref="NodeNotFoundException">There is no such field.</exception>
    public IReadOnlyList<string> ValuesOutside(string field, Hierarchy hierarchy)
    {
        var nodes = Require.NotNull(hierarchy).Nodes;
        return [.. Field(field).Values.Where(value => !nodes.Contains(value))];
    }

    internal RecordField Field(string name) =>
        Array.Find(_fields, field => field.Name == name)
        ?? throw new NodeNotFoundException(Require.NotNull(name), "field", Fields);

    [MethodImpl(Compile.Inline)]
    internal void EndRecord()
    {
        foreach (var field in _fields)
            field.EndRecord();
        Count++;
    }

    private void RequireOneEach(int count)
    {
        if (count != _fields.Length)
            throw new ArgumentException(
                $"A record needs a list of values for each of the {_fields.Length} fields, but has {count}.");
    }

    private Checkpoint Save(Span<int> valueCounts)
    {
        valueCounts = valueCounts.Length == _fields.Length ? valueCounts : new int[_fields.Length];
        for (var field = 0; field < _fields.Length; field++)
            valueCounts[field] = _fields[field].ValueCount;
        return new() { Count = Count, ValueCounts = valueCounts };
    }

    private void Restore(Checkpoint before)
    {
        Count = before.Count;
        for (var field = 0; field < _fields.Length; field++)
            _fields[field].Truncate(Count, before.ValueCounts[field]);
    }

    private ref struct Checkpoint
    {
        public long Count;
        public Span<int> ValueCounts;
    }
}
