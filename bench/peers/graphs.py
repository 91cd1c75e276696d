"""Peers on the generated workloads: PageRank steps, all pairs and reading."""
import numpy
from scipy.sparse import csgraph

from harness import main, read_csr, read_edges, read_scipy, report


def top(ranks):
    return {"node": numpy.argmax(ranks), "top": numpy.max(ranks)}


def finite(distances):
    reached = distances[numpy.isfinite(distances)]
    return {"reached": reached.size, "total": reached.sum()}


def scipy_pagerank(path, steps):
    links = read_scipy(path)
    degrees = numpy.diff(links.indptr)
    scale = numpy.divide(0.85, degrees, out=numpy.zeros(len(degrees)), where=degrees > 0)
    dead_ends = (degrees == 0).astype(float)
    incoming = links.T.tocsr()

    def iterate():
        rank = numpy.full(len(degrees), 1 / len(degrees))
        for _ in range(int(steps)):
            following = incoming @ (rank * scale) + (0.15 + 0.85 * (rank @ dead_ends)) / len(degrees)
            numpy.abs(following - rank).sum()
            rank = following
        return rank

    report(iterate, top)


def scipy_floyd_warshall(path):
    links = read_scipy(path)
    report(lambda: csgraph.floyd_warshall(links), finite)


def networkx_closure(path):
    import networkx

    dag = networkx.DiGraph(read_edges(path, directed=True)[1].tolist())
    report(lambda: networkx.transitive_closure_dag(dag), lambda closure: {"pairs": closure.number_of_edges()})


def bit_set_closure(path):
    """Each node's descendants as one big integer, taken from the sinks up."""
    import graphlib

    offsets, columns, _ = read_csr(path)
    successors = {node: columns[offsets[node]:offsets[node + 1]].tolist() for node in range(len(offsets) - 1)}

    def close():
        below = {}
        for node in graphlib.TopologicalSorter(successors).static_order():
            bits = 0
            for successor in successors[node]:
                bits |= below[successor] | 1 << successor
            below[node] = bits
        return sum(bits.bit_count() for bits in below.values())

    report(close, lambda pairs: {"pairs": pairs})


def igraph_read(path):
    import igraph

    report(lambda: igraph.Graph.Read_Edgelist(path), lambda graph: {"edges": graph.ecount()})


def cholesky_commute_times(path):
    from scipy.linalg import lapack

    weights = read_scipy(path).toarray()
    degrees = weights.sum(axis=1)

    def solve():
        factor, _ = lapack.dpotrf(numpy.diag(degrees) - weights + 1 / len(degrees), overwrite_a=True)
        upper, _ = lapack.dpotri(factor, overwrite_c=True)
        inverse = upper + numpy.triu(upper, 1).T
        own = inverse.diagonal()
        return degrees.sum() * (own[:, None] + own[None, :] - 2 * inverse)

    report(solve, lambda times: {"total": times.sum()})


def numpy_dgemm(size):
    factor = numpy.random.default_rng(1).random((int(size), int(size)))
    report(lambda: factor @ factor, lambda _: {})


main(globals())
