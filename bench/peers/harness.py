"""What the Python peers share: reading a graph, timing a call, and reporting as the benchmark expects."""
import functools
import importlib.metadata
import json
import statistics
import sys
import time

import numpy

BUDGET_SECONDS = 0.5


def read_csr(path):
    """Offsets, columns and weights (None if there are none), as BenchGraph.CsrFile wrote them."""
    with open(path, "rb") as file:
        nodes, entries, weights = numpy.fromfile(file, numpy.int32, 3)
        offsets = numpy.fromfile(file, numpy.int32, nodes + 1)
        columns = numpy.fromfile(file, numpy.int32, entries)
        return offsets, columns, numpy.fromfile(file, numpy.float64, weights) if weights else None


@functools.lru_cache(maxsize=1)
def read_scipy(path):
    from scipy.sparse import csr_matrix

    offsets, columns, weights = read_csr(path)
    values = numpy.ones(len(columns)) if weights is None else weights
    return csr_matrix((values, columns, offsets), shape=(len(offsets) - 1,) * 2)


def read_edges(path, directed):
    """The node count, an array of pairs, and their weights or None. An undirected edge appears once."""
    offsets, columns, weights = read_csr(path)
    rows = numpy.repeat(numpy.arange(len(offsets) - 1), numpy.diff(offsets))
    kept = slice(None) if directed else rows <= columns
    return len(offsets) - 1, numpy.column_stack([rows, columns])[kept], None if weights is None else weights[kept]


@functools.lru_cache(maxsize=1)
def read_igraph(path, directed=False):
    """Any weights are in the edge attribute "weight"."""
    import igraph

    nodes, pairs, weights = read_edges(path, directed)
    graph = igraph.Graph(n=nodes, edges=pairs, directed=directed)
    if weights is not None:
        graph.es["weight"] = weights.tolist()
    return graph


@functools.lru_cache(maxsize=1)
def read_networkit(path, directed=False):
    import networkit

    nodes, pairs, weights = read_edges(path, directed)
    graph = networkit.Graph(nodes, weighted=weights is not None, directed=directed)
    ends = tuple(numpy.ascontiguousarray(end, numpy.uint64) for end in pairs.T)
    graph.addEdges(ends if weights is None else (weights, ends))
    return graph


@functools.lru_cache(maxsize=2)
def read_graphblas(path):
    import graphblas

    offsets, columns, weights = read_csr(path)
    return graphblas.Matrix.from_csr(offsets, columns, 1.0 if weights is None else weights, ncols=len(offsets) - 1)


def report(call, summarize):
    """Prints the median time of as many calls as fit the budget, and the named figures of the answer."""
    times = []
    while sum(times) < BUDGET_SECONDS and len(times) < 200:
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    answer = {name: float(figure) for name, figure in summarize(result).items()}
    print(json.dumps({"seconds": statistics.median_low(times), **answer}))


def main(functions):
    """Each line of input is a JSON list: a function's name, and its arguments as text. "True" and "False" become Booleans."""
    for line in sys.stdin:
        name, *arguments = json.loads(line)
        try:
            functions[name](*({"True": True, "False": False}.get(argument, argument) for argument in arguments))
        except ModuleNotFoundError:
            print("{}")


if __name__ == "__main__":
    installed = {package.name.lower(): package.version for package in importlib.metadata.distributions()}
    peers = ["NumPy", "SciPy", "igraph", "NetworKit", "rustworkx", "python-graphblas", "NetworkX"]
    print(", ".join(f"{peer} {installed[peer.lower()]}" for peer in peers if peer.lower() in installed))
