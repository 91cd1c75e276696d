using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// sums ⊕= left ⊗ right, laid out as in Goto and van de Geijn, "Anatomy of High-Performance Matrix Multiplication" (2008).
/// Both operands are copied into panels in the order of reading. A left panel then stays in the first-level cache while a band of
/// right panels streams from the second. A <c>scale</c> multiplies the left operand on the way.
/// </summary>
internal readonly unsafe struct TiledProduct<T, TSemiring>(Block<T> left, Block<T> right, Block<T> sums, T? scale = null)
    : IVectorKernel<T>
    where T : unmanaged
    where TSemiring : struct, IVectorSemiring<T>
{
    private const int Depth = 256;
    private const int BandBytes = 256 << 10;
    private const int MostPacked = 6144;

    public void Run() => VectorWidth.Run<T, TiledProduct<T, TSemiring>>(this);

    public void Run<TVector, TLanes>()
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T>
    {
        for (long row = 0; row < sums.Rows; row += MostPacked)
        {
            for (long column = 0; column < sums.Columns; column += MostPacked)
            {
                for (long k = 0; k < left.Columns; k += Depth)
                {
                    Slab<TVector, TLanes>.Accumulate(
                        left.Slice((int)row, (int)k, MostPacked, Depth), right.Slice((int)k, (int)column, Depth, MostPacked),
                        sums.Slice((int)row, (int)column, MostPacked, MostPacked), scale);
                }
            }
        }
    }

    /// <summary>A product no deeper than one panel, as two jobs: packing, then multiplying.</summary>
    private struct Slab<TVector, TLanes> : IJob
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T>
    {
        private Block<T> _left, _right, _sums;
        private T? _scale;
        private T* _packedLeft, _packedRight;
        private bool* _leftIsLive, _rightIsLive;
        private int _depth, _leftPanels, _rightPanels, _bandPanels, _rowParts;
        private bool _isPacked;

        private static int TileRows
        {
            [MethodImpl(Compile.Inline)]
            get => RegisterTile<T, TSemiring, TVector, TLanes>.Rows;
        }

        private static int TileColumns
        {
            [MethodImpl(Compile.Inline)]
            get => RegisterTile<T, TSemiring, TVector, TLanes>.Columns;
        }

        public static void Accumulate(Block<T> left, Block<T> right, Block<T> sums, T? scale)
        {
            var depth = left.Columns;
            var leftPanels = (left.Rows - 1) / TileRows + 1;
            var rightPanels = (right.Columns - 1) / TileColumns + 1;
            using Scratch<T> packedLeft = new(leftPanels * TileRows * depth);
            using Scratch<T> packedRight = new(rightPanels * TileColumns * depth);
            var isLive = stackalloc bool[leftPanels + rightPanels];
            var slab = new Slab<TVector, TLanes>
            {
                _left = left,
                _right = right,
                _sums = sums,
                _scale = scale,
                _packedLeft = packedLeft.Start,
                _packedRight = packedRight.Start,
                _leftIsLive = isLive,
                _rightIsLive = isLive + leftPanels,
                _depth = depth,
                _leftPanels = leftPanels,
                _rightPanels = rightPanels,
                _bandPanels = BandBytes / (depth * TileColumns * sizeof(T)),
                _rowParts = Workers.PartsFor(((long)left.Rows + right.Columns) * depth * 2, perThread: 2),
            };
            Workers.For(slab._rowParts, ref slab);

            var bands = (rightPanels - 1) / slab._bandPanels + 1;
            var parts = Workers.PartsFor((long)sums.Rows * sums.Columns * depth / 8, 32);
            slab._isPacked = true;
            slab._rowParts = Math.Clamp(parts / bands, 1, leftPanels);
            Workers.For(bands * slab._rowParts, ref slab);
        }

        public readonly void Run(int part)
        {
            if (_isPacked)
                Multiply(part / _rowParts, part % _rowParts);
            else
                Pack(part);
        }

        [MethodImpl(Compile.Optimized)]
        private readonly void Pack(int part)
        {
            for (var (panel, end) = Workers.Share(_leftPanels, part, _rowParts); panel < end; panel++)
            {
                var packed = _packedLeft + panel * TileRows * _depth;
                PackPanel(_left.Slice(panel * TileRows, 0, TileRows, _depth).Transposed, packed, TileRows);
                for (var i = 0; _scale is { } scale && i < TileRows * _depth; i++)
                    packed[i] = Times<T>.Invoke(scale, packed[i]);
                _leftIsLive[panel] = IsLive(packed, TileRows * _depth);
            }

            for (var (panel, end) = Workers.Share(_rightPanels, part, _rowParts); panel < end; panel++)
            {
                var packed = _packedRight + panel * TileColumns * _depth;
                PackPanel(_right.Slice(0, panel * TileColumns, _depth, TileColumns), packed, TileColumns);
                _rightIsLive[panel] = IsLive(packed, TileColumns * _depth);
            }
        }

        [MethodImpl(Compile.Optimized)]
        private static void PackPanel(Block<T> source, T* target, int width)
        {
            if (source.Columns < width)
                new Span<T>(target, width * source.Rows).Fill(TSemiring.Zero);
            var from = source.ColumnStride;
            var step = source.RowStride;
            var row = source.Start;
            for (var end = target + width * source.Rows; target < end; target += width, row += step)
            {
                if (source.Columns == TileColumns && from == 1)
                {
                    for (var i = 0; i < TileColumns; i += TLanes.Count)
                        TLanes.Store(TLanes.Load(row + i), target + i);
                }
                else if (source.Columns == TileRows)
                {
                    target[0] = row[0];
                    target[1] = row[from];
                    target[2] = row[2 * from];
                    target[3] = row[3 * from];
                    target[4] = row[4 * from];
                    target[TileRows - 1] = row[(TileRows - 1) * from];
                }
                else
                {
                    for (var i = 0; i < source.Columns; i++)
                        target[i] = row[i * from];
                }
            }
        }

        [MethodImpl(Compile.Optimized)]
        private static bool IsLive(T* panel, int length)
        {
            var zero = TSemiring.Zero;
            return !TSemiring.SkipsZeros || (sizeof(T) == sizeof(long)
                ? new Span<long>(panel, length).ContainsAnyExcept(*(long*)&zero)
                : new Span<int>(panel, length).ContainsAnyExcept(*(int*)&zero));
        }

        [MethodImpl(Compile.Optimized)]
        private readonly void Multiply(int band, int rowPart)
        {
            var edge = stackalloc T[TileRows * TileColumns];
            var bandEnd = Math.Min(_rightPanels, (band + 1) * _bandPanels);
            for (var (i, end) = Workers.Share(_leftPanels, rowPart, _rowParts); i < end; i++)
            {
                var left = _packedLeft + i * TileRows * _depth;
                for (var j = band * _bandPanels; j < bandEnd && _leftIsLive[i]; j++)
                {
                    if (!_rightIsLive[j])
                        continue;
                    var right = _packedRight + j * TileColumns * _depth;
                    var tile = _sums.Slice(i * TileRows, j * TileColumns, TileRows, TileColumns);
                    Prefetch(j + 1 < bandEnd
                        ? tile.At(0, TileColumns)
                        : _sums.At((i + 1) * TileRows, band * _bandPanels * TileColumns));
                    if (tile.Rows == TileRows && tile.Columns == TileColumns)
                    {
                        RegisterTile<T, TSemiring, TVector, TLanes>.Accumulate(left, right, _depth, tile.Start, tile.RowStride);
                        continue;
                    }

                    var copy = tile.CopyTo(edge, TileColumns);
                    RegisterTile<T, TSemiring, TVector, TLanes>.Accumulate(left, right, _depth, edge, TileColumns);
                    copy.CopyTo(tile.Start, tile.RowStride);
                }
            }
        }

        /// <summary>Asks for the next tile of sums. An address past the matrix is harmless.</summary>
        [MethodImpl(Compile.Inline)]
        private readonly void Prefetch(T* tile)
        {
            for (var row = 0; Sse.IsSupported && row < TileRows; row++, tile += _sums.RowStride)
            {
                for (var offset = 0; offset <= TileColumns * sizeof(T); offset += 64)
                    Sse.Prefetch1((byte*)tile + offset);
            }
        }
    }
}
