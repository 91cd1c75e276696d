"""igraph and NetworkX on the structure workloads. The graphs are undirected."""
import numpy

from harness import main, read_edges, read_igraph, report


def igraph_clustering(path):
    graph = read_igraph(path)
    report(lambda: graph.transitivity_local_undirected(mode="zero"), lambda found: {"total": sum(found)})


def igraph_betweenness(path):
    report(read_igraph(path).betweenness, lambda scores: {"total": sum(scores), "top": max(scores)})


def igraph_communities(path):
    """Its propagation is asynchronous and random, and runs until it settles, so only its time compares."""
    report(read_igraph(path).community_label_propagation, lambda _: {})


def igraph_truss(path, k):
    """igraph's Python interface has no truss, so it lists the triangles and NumPy peels them."""
    graph = read_igraph(path)

    def peel():
        corners = numpy.sort(numpy.array(graph.list_triangles()), axis=1)
        keys = corners[:, [0, 0, 1]] * graph.vcount() + corners[:, [1, 2, 2]]
        sides = numpy.unique(keys, return_inverse=True)[1].reshape(-1, 3)
        while True:
            support = numpy.bincount(sides.ravel())
            holds = (support[sides] >= int(k) - 2).all(axis=1)
            if holds.all():
                return numpy.count_nonzero(support)
            sides = sides[holds]

    report(peel, lambda count: {"edges": count})


def networkx_truss(path, k):
    import networkx

    graph = networkx.Graph(read_edges(path, directed=False)[1].tolist())
    report(lambda: networkx.k_truss(graph, int(k)), lambda truss: {"edges": truss.number_of_edges()})


main(globals())
