"""The analyses in each peer. A function is named PEER_JOB, and takes a graph's file and whether it is directed."""
import random
import warnings

import numpy
from scipy.sparse import csgraph, linalg, triu

from harness import main, read_igraph, read_networkit, read_scipy, report

TOLERANCE = 1e-12

# Scores far from the hubs of a connected graph are tiny too.
warnings.filterwarnings("ignore", "Some eigenvector centralities are nearly zero")


def weights_of(graph):
    return "weight" if graph.is_weighted() else None


def top_of_unit(vector):
    return numpy.abs(vector).max() / numpy.linalg.norm(vector)


def igraph_leiden(path, directed):
    graph = read_igraph(path, directed)
    random.seed(1)
    report(lambda: graph.community_leiden("modularity"), lambda found: {"leiden": graph.modularity(found.membership)})


def networkit_leiden(path, directed):
    """Its modularity has a name of its own, so that it is recorded but not held to the others'."""
    from networkit import community

    graph = read_networkit(path, directed)
    report(lambda: community.ParallelLeiden(graph).run(),
           lambda found: {"modularity": community.Modularity().getQuality(found.getPartition(), graph)})


def igraph_modularity(path, directed, block_size):
    graph = read_igraph(path, directed)
    blocks = [node // int(block_size) for node in range(graph.vcount())]
    report(lambda: graph.modularity(blocks), lambda found: {"modularity": found})


def scipy_forest(path, _):
    upper = triu(read_scipy(path), format="csr")
    report(lambda: csgraph.minimum_spanning_tree(upper), lambda forest: {"forest": forest.sum()})


def igraph_forest(path, directed):
    graph = read_igraph(path, directed)
    weights = graph.es["weight"] if graph.is_weighted() else None
    report(lambda: graph.spanning_tree(weights, return_tree=False),
           lambda edges: {"forest": sum(weights[edge] for edge in edges) if weights else len(edges)})


def igraph_bridges(path, directed):
    report(read_igraph(path, directed).bridges, lambda found: {"bridges": len(found)})


def igraph_coloring(path, directed):
    graph = read_igraph(path, directed)
    report(graph.vertex_coloring_greedy,
           lambda colors: {"coloring": sum(colors[a] == colors[b] for a, b in graph.get_edgelist())})


def networkit_diameter(path, directed):
    from networkit import distance

    graph = read_networkit(path, directed)
    report(lambda: distance.Diameter(graph, distance.DiameterAlgo.EXACT).run(),
           lambda found: {"diameter": found.getDiameter()[0]})


def scipy_jaccard(path, _, node):
    matrix = read_scipy(path)
    degrees = numpy.diff(matrix.indptr)
    node = int(node)

    def top_ten():
        shared = matrix[node] @ matrix
        scores = shared.data / (degrees[node] + degrees[shared.indices] - shared.data)
        return numpy.sort(scores[shared.indices != node])[-10:]

    report(top_ten, lambda scores: {"jaccard": scores.sum()})


def scipy_adamic_adar(path, _, node):
    matrix = read_scipy(path)
    degrees = numpy.diff(matrix.indptr)
    node = int(node)

    def top_ten():
        row = matrix[node]
        row.data = 1 / numpy.log(numpy.maximum(degrees[row.indices], 2))
        shared = row @ matrix
        return numpy.sort(shared.data[shared.indices != node])[-10:]

    report(top_ten, lambda scores: {"adamic_adar": scores.sum()})


def scipy_reduction(path, _):
    """No peer has it built in. An edge stays unless a longer path, found a level at a time, joins its ends."""
    links = read_scipy(path).astype(bool)

    def reduce():
        kept = links
        longer = links @ links
        while longer.nnz:
            kept = kept > longer
            longer = longer @ links
        return kept

    report(reduce, lambda kept: {"reduction": kept.nnz})


def scipy_matching(path, _):
    matrix = read_scipy(path)
    report(lambda: csgraph.maximum_bipartite_matching(matrix), lambda partners: {"matching": (partners >= 0).sum()})


def scipy_flow(path, _, source, sink):
    matrix = read_scipy(path).astype(numpy.int32)
    report(lambda: csgraph.maximum_flow(matrix, int(source), int(sink)), lambda flow: {"flow": flow.flow_value})


def igraph_flow(path, directed, source, sink):
    graph = read_igraph(path, directed)
    report(lambda: graph.maxflow(int(source), int(sink), weights_of(graph)), lambda flow: {"flow": flow.value})


def scipy_paths(path, _, source, target, count):
    matrix = read_scipy(path)
    report(lambda: csgraph.yen(matrix, int(source), int(target), int(count)), lambda lengths: {"paths": lengths.sum()})


def igraph_paths(path, directed, source, target, count):
    graph = read_igraph(path, directed)
    report(lambda: graph.get_k_shortest_paths(int(source), int(target), int(count), output="epath"),
           lambda paths: {"paths": sum(map(len, paths))})


def scipy_katz(path, _, alpha):
    entering = read_scipy(path).T.tocsr()

    def sum_walks():
        scores = numpy.zeros(entering.shape[0])
        term = numpy.ones(entering.shape[0])
        while term.max() > TOLERANCE:
            scores += term
            term = entering @ term
            term *= float(alpha)
        return scores

    report(sum_walks, lambda scores: {"katz": top_of_unit(scores)})


def scipy_eigenvector(path, _):
    matrix = read_scipy(path)
    start = numpy.ones(matrix.shape[0])
    report(lambda: linalg.eigsh(matrix, 1, which="LA", v0=start, tol=TOLERANCE)[1],
           lambda vector: {"eigenvector": top_of_unit(vector)})


def igraph_eigenvector(path, directed):
    graph = read_igraph(path, directed)
    report(lambda: graph.eigenvector_centrality(weights=weights_of(graph)), lambda vector: {"eigenvector": top_of_unit(vector)})


def igraph_harmonic(path, directed):
    graph = read_igraph(path, directed)
    report(lambda: graph.harmonic_centrality(mode="out", weights=weights_of(graph), normalized=False),
           lambda scores: {"harmonic": sum(scores)})


def networkit_harmonic(path, directed):
    from networkit import centrality

    graph = read_networkit(path, directed)
    report(lambda: centrality.HarmonicCloseness(graph, normalized=False).run(), lambda found: {"harmonic": sum(found.scores())})


def igraph_closeness(path, directed):
    """It is the same measure where every node reaches every other."""
    graph = read_igraph(path, directed)
    report(lambda: graph.closeness(mode="out", weights=weights_of(graph)), lambda scores: {"closeness": sum(scores)})


def igraph_cut_nodes(path, directed):
    report(read_igraph(path, directed).articulation_points, lambda found: {"cut_nodes": len(found)})


def igraph_betweenness(path, directed, *sources):
    graph = read_igraph(path, directed)
    report(lambda: graph.betweenness(weights="weight", sources=list(map(int, sources))),
           lambda scores: {"betweenness": sum(scores)})


def igraph_edge_betweenness(path, directed):
    report(read_igraph(path, directed).edge_betweenness, lambda scores: {"edge_betweenness": max(scores)})


def igraph_cycles(path, directed, longest):
    graph = read_igraph(path, directed)
    report(lambda: graph.simple_cycles(max=int(longest)), lambda cycles: {"cycles": len(cycles)})


if __name__ == "__main__":
    main(globals())
