"""Commute times and spectra of connected undirected graphs, each by the peer's best method."""
import numpy

from harness import main, read_networkit, read_scipy, report


def laplacian(weights):
    from scipy.sparse import diags

    return (diags(numpy.asarray(weights.sum(axis=1)).ravel()) - weights).tocsc()


def factor(matrix):
    """SuperLU told that the matrix is symmetric and needs no pivoting, which makes less fill than its defaults."""
    from scipy.sparse.linalg import splu

    return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})


def scipy_commute(path, target):
    weights, place = read_scipy(path), int(target) - 1

    def call():
        unit = numpy.zeros(weights.shape[0] - 1)
        unit[place] = 1
        return weights.sum() * factor(laplacian(weights)[1:, 1:]).solve(unit)[place]

    report(call, lambda time: {"time": time})


def scipy_commutes(path):
    """SciPy has no selected inversion, so the diagonal of the inverse takes a solve for each node."""
    weights = read_scipy(path)
    size, block = weights.shape[0] - 1, 64

    def call():
        solve = factor(laplacian(weights)[1:, 1:]).solve
        units = (numpy.eye(size, min(block, size - first), -first, order="F") for first in range(0, size, block))
        return weights.sum() * numpy.concatenate([solve(unit).diagonal(-block * i) for i, unit in enumerate(units)])

    report(call, lambda times: {"total": times.sum()})


def networkit_commute(path, target):
    """Its distance is the square root of the time."""
    from networkit.distance import CommuteTimeDistance

    graph = read_networkit(path)
    report(lambda: CommuteTimeDistance(graph, 1e-6).runSinglePair(0, int(target)), lambda root: {"time": root**2})


def scipy_laplacian(path, count):
    from scipy.sparse import identity
    from scipy.sparse.linalg import LinearOperator, eigsh

    weights = read_scipy(path)

    def call():
        matrix, shift = laplacian(weights), -1e-9 * weights.max()
        solve = factor((matrix - shift * identity(matrix.shape[0])).tocsc()).solve
        return eigsh(matrix, int(count), sigma=shift, OPinv=LinearOperator(matrix.shape, solve, dtype=float), tol=1e-10)[0]

    report(call, lambda values: {"sum": values.sum()})


def scipy_normalized(path, count):
    """On a graph that fills in, the largest eigenvalues of the scaled weights come sooner than a factor."""
    from scipy.sparse import diags
    from scipy.sparse.linalg import eigsh

    weights = read_scipy(path)

    def call():
        scale = diags(numpy.asarray(weights.sum(axis=1)).ravel() ** -0.5)
        return 1 - eigsh(scale @ weights @ scale, int(count), which="LA", tol=1e-10)[0]

    report(call, lambda values: {"sum": values.sum()})


def scipy_adjacency(path, count):
    from scipy.sparse.linalg import eigsh

    weights = read_scipy(path)
    report(lambda: eigsh(weights, int(count), which="LA", tol=1e-10)[0], lambda values: {"sum": values.sum()})


main(globals())
