"""The general matrix operations in python-graphblas."""
import numpy

from harness import main, read_graphblas, report


def operation(name, path, other_path):
    from graphblas import Matrix, Vector, binary, monoid

    a = read_graphblas(path)
    b = read_graphblas(other_path)
    lower = a.select("tril").new()
    band = a[:64, :].new()
    full = Vector.from_scalar(1.0, a.nrows)
    every_other = numpy.arange(0, a.nrows, 2)
    expression = {
        "select_value": lambda: a.select(">", 128),
        "select_triangle": lambda: a.select("tril"),
        "apply": lambda: a.apply(binary.times, right=2),
        "union": lambda: a.ewise_add(b, binary.plus),
        "intersect": lambda: a.ewise_mult(lower, binary.times),
        "extract": lambda: a[every_other, every_other],
        "product": lambda: band.mxm(a),
        "reduce_rows": a.reduce_rowwise,
        "least_of_rows": lambda: a.reduce_rowwise(monoid.min),
        "times_vector": lambda: a.mxv(full),
    }[name]

    def summarize(result):
        total = result.reduce_scalar() if isinstance(result, Matrix) else result.reduce()
        return {"entries": result.nvals, "total": total.new().value}

    report(lambda: expression().new().wait(), summarize)


main(globals())
