using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra;

/// <summary>One more node, which is where the exits lead: its moves to each node, and how long each node's steps take.</summary>
/// <param name="Moves">The weights of its moves.</param>
/// <param name="Durations">For each node and lastly for itself, the length of a step times the node's total weight.</param>
internal sealed record Origin(double[] Moves, double[] Durations);

/// <summary>
/// Multifrontal elimination (Duff and Reid, 1983). Each front gathers its pivots' moves and what its children left on a stack,
/// and removes its pivots. After its nodes' columns it has one for the exits. With an origin it also has a row for that, and a
/// column for the durations.
/// </summary>
internal sealed class FrontSweep<T>(MoveMatrix matrix, EliminationPlan plan, Origin? origin = null)
    where T : unmanaged
{
    private readonly int _extraRows = origin is null ? 0 : 1;
    private readonly int[] _places = new int[matrix.Size];
    private readonly int[] _childPlaces = new int[plan.LargestFront + 2];
    private T[] _stack = [];
    private int _stackHeight;

    /// <summary>Hands each front to a visitor once its pivots are removed. Stops, and is false, if the visitor is.</summary>
    [MethodImpl(Compile.Optimized)]
    public bool Run(Func<int, Front<T>, bool> visit, RunOptions options)
    {
        var buffer = Buffers.New<T>((plan.LargestFront + 1) * (plan.LargestFront + 2));
        var roots = 0;
        for (var front = 0; front < plan.FrontCount; front++)
        {
            var size = plan.Locate(front, _places);
            var pivots = plan.PivotCount(front);
            if (front % 4096 == 0 || size > 256)
                options.Step("Factorising", plan.FirstPivot(front), (double)plan.FirstPivot(front) / matrix.Size);
            var cells = Front<T>.Within(buffer, size + _extraRows, size + 1 + _extraRows);
            AddMoves(front, cells);
            AddChildren(front, cells, size);
            cells.Eliminate(pivots, moves: size + 1);
            if (!visit(front, cells))
                return false;
            if (front == plan.Roots[roots])
                roots++;
            else
                Push(cells.Slice(pivots.., pivots..));
        }

        return true;
    }

    /// <summary>A new front with only the matrix's own entries for its pivots.</summary>
    public Front<T> OwnEntries(int front)
    {
        var size = plan.Locate(front, _places);
        var cells = new Front<T>(size + _extraRows, size + 1 + _extraRows);
        AddMoves(front, cells);
        return cells;
    }

    [MethodImpl(Compile.Optimized)]
    private void AddMoves(int front, Front<T> cells)
    {
        var departures = matrix.Moves;
        var arrivals = matrix.Arrivals;
        var positions = plan.Positions;
        var size = cells.Rows - _extraRows;
        for (var pivot = 0; pivot < plan.PivotCount(front); pivot++)
        {
            var position = plan.FirstPivot(front) + pivot;
            var node = plan.Order[position];
            foreach (var (next, weight) in departures.Of(node))
            {
                if (positions[next] > position)
                    cells[pivot, _places[positions[next]]] = Scalars.From<T>(weight);
            }

            foreach (var (previous, weight) in arrivals.Of(node))
            {
                if (positions[previous] > position)
                    cells[_places[positions[previous]], pivot] = Scalars.From<T>(weight);
            }

            cells[pivot, size] = Scalars.From<T>(matrix.Exits[node]);
            if (origin is null)
                continue;
            cells[size, pivot] = Scalars.From<T>(origin.Moves[node]);
            cells[pivot, size + 1] = Scalars.From<T>(origin.Durations[node]);
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void AddChildren(int front, Front<T> cells, int size)
    {
        var children = plan.Children(front);
        for (var child = children.Length - 1; child >= 0; child--)
        {
            var border = plan.Border(children[child]);
            for (var i = 0; i < border.Length; i++)
                _childPlaces[i] = _places[border[i]];
            _childPlaces[border.Length] = size;
            _childPlaces[border.Length + 1] = size + 1;
            var rows = border.Length + _extraRows;
            _stackHeight -= rows * (rows + 1);
            cells.Add(new(_stack, _stackHeight, rows, rows + 1, rows + 1), _childPlaces);
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Push(Front<T> rest)
    {
        var height = _stackHeight + (long)rest.Rows * rest.Columns;
        if (height > _stack.Length)
        {
            Limits.RequireArray<T>(height + height / 2, "The working memory of the sparse factorisation");
            Array.Resize(ref _stack, (int)(height + height / 2));
        }

        rest.CopyTo(new(_stack, _stackHeight, rest.Rows, rest.Columns, rest.Columns));
        _stackHeight = (int)height;
    }
}
