"""Small writes to a large matrix, by GraphBLAS's C functions: python-graphblas's notation would cost more than they do."""
import numpy

from harness import main, read_graphblas, report

SIDE = 32


def measure(path, count, write):
    original = read_graphblas(path)
    span = original.nrows - SIDE

    def call():
        matrix = original.dup()
        handle = matrix.gb_obj[0]
        for step in range(int(count)):
            write(handle, step * 7919 % span, step * 104729 % span)
        return matrix.reduce_scalar().new().value

    report(call, lambda total: {"total": total})


def block_writer():
    from graphblas import Matrix
    from suitesparse_graphblas import ffi, lib

    block = Matrix.from_dense(numpy.ones((SIDE, SIDE)))

    def write(handle, row, column):
        rows = ffi.new("GrB_Index[]", [row, row + SIDE - 1])
        columns = ffi.new("GrB_Index[]", [column, column + SIDE - 1])
        lib.GxB_Matrix_subassign(
            handle, ffi.NULL, lib.GrB_PLUS_FP64, block.gb_obj[0], rows, lib.GxB_RANGE, columns, lib.GxB_RANGE, ffi.NULL)

    return write


def same_block(path, count):
    write = block_writer()
    measure(path, count, lambda handle, row, column: write(handle, 64, 96))


def blocks(path, count):
    measure(path, count, block_writer())


def entries(path, count):
    from graphblas import Vector
    from suitesparse_graphblas import ffi, lib

    found = Vector(float, read_graphblas(path).ncols)

    def write(handle, row, column):
        lib.GrB_Matrix_setElement_FP64(handle, 1, row, column)
        lib.GrB_Col_extract(found.gb_obj[0], ffi.NULL, ffi.NULL, handle, lib.GrB_ALL, 0, row, lib.GrB_DESC_T0)

    measure(path, count, write)


main(globals())
