"""Whole-graph algorithms in each peer. A function is named PEER_JOB, and takes a graph's file and whether it is directed."""
import functools

import numpy
from scipy.sparse import csgraph

from harness import main, read_edges, read_graphblas, read_igraph, read_networkit, read_scipy, report

DAMPING = 0.85
TOLERANCE = 1e-9


@functools.lru_cache(maxsize=1)
def read_rustworkx(path):
    import rustworkx

    nodes, pairs, weights = read_edges(path, directed=True)
    graph = rustworkx.PyDiGraph()
    graph.add_nodes_from(range(nodes))
    graph.add_edges_from(list(zip(*pairs.T.tolist(), [1.0] * len(pairs) if weights is None else weights.tolist())))
    return graph, weights is not None


def weights_of(graph):
    return "weight" if graph.is_weighted() else None


def ranked(ranks):
    ranks = numpy.asarray(ranks) / numpy.sum(ranks)
    return {"top": ranks.max(), "mean node": ranks @ numpy.arange(len(ranks))}


def finite(distances):
    distances = numpy.asarray(distances)
    reached = distances[distances < 1e300]
    return {"reached": reached.size, "total": reached.sum()}


def counted(components):
    return {"components": components}


def cored(cores):
    return {"total": sum(cores), "top": max(cores)}


def igraph_pagerank(path, directed):
    graph = read_igraph(path, directed)
    report(lambda: graph.pagerank(damping=DAMPING, weights=weights_of(graph)), ranked)


def networkit_pagerank(path, directed):
    from networkit import centrality

    graph = read_networkit(path, directed)

    def run():
        ranking = centrality.PageRank(graph, DAMPING, TOLERANCE, distributeSinks=centrality.SinkHandling.DistributeSinks)
        ranking.norm = centrality.Norm.L1_NORM
        return ranking.run()

    report(run, lambda ranking: ranked(ranking.scores()))


def rustworkx_pagerank(path, _):
    """Its tolerance is for each node."""
    import rustworkx

    graph, is_weighted = read_rustworkx(path)
    options = {"weight_fn": float if is_weighted else None, "tol": TOLERANCE / len(graph), "max_iter": 1000}
    report(lambda: rustworkx.pagerank(graph, DAMPING, **options), lambda ranks: ranked(list(ranks.values())))


def graphblas_pagerank(path, _):
    from graphblas import Vector, binary, semiring, unary

    links = read_graphblas(path)
    incoming = links.T.new()
    n = links.nrows

    def iterate():
        scales = binary.truediv(DAMPING, links.reduce_rowwise()).new()
        rank = Vector.from_scalar(1 / n, n)
        while True:
            shares = rank.ewise_mult(scales).new()
            kept = rank.inner(scales, semiring.plus_first).new().value
            following = Vector.from_scalar((1 - DAMPING * kept) / n, n)
            following(binary.plus) << incoming.mxv(shares)
            change = unary.abs(following.ewise_mult(rank, binary.minus)).reduce().new().value
            rank = following
            if change < TOLERANCE:
                return rank

    report(iterate, lambda rank: ranked(rank.to_dense()))


def scipy_bfs(path, _, source):
    links = read_scipy(path)
    report(lambda: csgraph.breadth_first_order(links, int(source)), lambda found: {"reached": len(found[0])})


def igraph_bfs(path, directed, source):
    graph = read_igraph(path, directed)
    report(lambda: graph.bfs(int(source)), lambda found: {"reached": len(found[0])})


def scipy_distances(path, _, source):
    links = read_scipy(path)
    report(lambda: csgraph.dijkstra(links, indices=int(source)), finite)


def igraph_distances(path, directed, source):
    graph = read_igraph(path, directed)
    report(lambda: graph.distances(int(source), weights=weights_of(graph))[0], finite)


def networkit_distances(path, directed, source):
    from networkit import distance

    graph = read_networkit(path, directed)
    search = distance.Dijkstra if graph.isWeighted() else distance.BFS
    report(lambda: search(graph, int(source), storePaths=False).run(), lambda found: finite(found.getDistances()))


def scipy_components(path, directed):
    """Told that a symmetric matrix is directed, it skips making the transpose."""
    links = read_scipy(path)
    report(lambda: csgraph.connected_components(links, connection="weak" if directed else "strong")[0], counted)


def igraph_components(path, directed):
    graph = read_igraph(path, directed)
    report(lambda: len(graph.connected_components("weak")), counted)


def networkit_components(path, directed):
    from networkit import components

    graph = read_networkit(path, directed)
    search = components.WeaklyConnectedComponents if directed else components.ConnectedComponents
    report(lambda: search(graph).run().numberOfComponents(), counted)


def scipy_strong(path, _):
    links = read_scipy(path)
    report(lambda: csgraph.connected_components(links, connection="strong")[0], counted)


def igraph_strong(path, directed):
    graph = read_igraph(path, directed)
    report(lambda: len(graph.connected_components("strong")), counted)


def networkit_strong(path, directed):
    from networkit import components

    graph = read_networkit(path, directed)
    report(lambda: components.StronglyConnectedComponents(graph).run().numberOfComponents(), counted)


def rustworkx_strong(path, _):
    import rustworkx

    graph, _ = read_rustworkx(path)
    report(lambda: len(rustworkx.strongly_connected_components(graph)), counted)


def igraph_triangles(path, directed):
    """igraph has no count that does not list every triangle, but its transitivity is one: triangles over wedges."""
    graph = read_igraph(path, directed)
    degrees = numpy.array(graph.degree(), float)
    report(graph.transitivity_undirected, lambda ratio: {"triangles": round(ratio * (degrees @ (degrees - 1)) / 6)})


def graphblas_triangles(path, _):
    from graphblas import semiring

    links = read_graphblas(path)

    def count():
        lower = links.select("tril", -1).new()
        return lower.mxm(lower.T, semiring.plus_pair).new(mask=lower.S).reduce_scalar(allow_empty=False).new().value

    report(count, lambda triangles: {"triangles": triangles})


def igraph_cores(path, directed):
    report(read_igraph(path, directed).coreness, cored)


def networkit_cores(path, directed):
    from networkit import centrality

    graph = read_networkit(path, directed)
    report(lambda: centrality.CoreDecomposition(graph).run(), lambda found: cored(found.scores()))


main(globals())
