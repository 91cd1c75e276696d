"""SciPy, igraph and NetworkX on the ranking and path workloads."""
import numpy
from scipy.sparse import csgraph

from harness import main, read_edges, read_igraph, read_scipy, report


def top(ranks):
    return {"node": numpy.argmax(ranks), "rank": numpy.max(ranks)}


def finite(distances):
    reached = distances[numpy.isfinite(distances)]
    return {"reached": reached.size, "total": reached.sum()}


def scipy_pagerank(path, steps):
    links = read_scipy(path)
    degrees = numpy.diff(links.indptr)
    scale = numpy.divide(0.85, degrees, out=numpy.zeros(len(degrees)), where=degrees > 0)
    dead_ends = (degrees == 0).astype(float)

    # The graphs are symmetric, so the rows serve as the transpose that a fast product needs.
    def iterate():
        rank = numpy.full(len(degrees), 1 / len(degrees))
        for _ in range(int(steps)):
            following = links @ (rank * scale) + (0.15 + 0.85 * (rank @ dead_ends)) / len(degrees)
            numpy.abs(following - rank).sum()
            rank = following
        return rank

    report(iterate, top)


def igraph_pagerank(path):
    report(read_igraph(path).pagerank, top)


def scipy_bfs(path, source):
    links = read_scipy(path)
    report(lambda: csgraph.breadth_first_order(links, int(source), return_predecessors=False), lambda order: {"reached": len(order)})


def scipy_components(path):
    links = read_scipy(path)
    report(lambda: csgraph.connected_components(links, directed=False), lambda found: {"components": found[0]})


def scipy_distances(path, source):
    links = read_scipy(path)
    report(lambda: csgraph.dijkstra(links, indices=int(source)), finite)


def scipy_floyd_warshall(path):
    links = read_scipy(path)
    report(lambda: csgraph.floyd_warshall(links), finite)


def networkx_closure(path):
    import networkx

    dag = networkx.DiGraph(read_edges(path, directed=True)[1].tolist())
    report(lambda: networkx.transitive_closure_dag(dag), lambda closure: {"pairs": closure.number_of_edges()})


def igraph_read(path):
    import igraph

    report(lambda: igraph.Graph.Read_Edgelist(path), lambda graph: {"edges": graph.ecount()})


def numpy_commute_times(path):
    weights = read_scipy(path).toarray()
    degrees = weights.sum(axis=1)

    def solve():
        inverse = numpy.linalg.pinv(numpy.diag(degrees) - weights)
        own = inverse.diagonal()
        return degrees.sum() * (own[:, None] + own[None, :] - 2 * inverse)

    report(solve, lambda times: {"total": times.sum()})


def numpy_dgemm(size):
    factor = numpy.random.default_rng(1).random((int(size), int(size)))
    report(lambda: factor @ factor, lambda _: {})


main(globals())
