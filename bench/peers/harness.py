"""What the Python peers share: reading a graph, timing a call, and reporting as the benchmark expects."""
import json
import statistics
import sys
import time

import numpy

BUDGET_SECONDS = 1.5


def read_csr(path):
    """Offsets, columns and weights (None if there are none), as BenchGraph.CsrFile wrote them."""
    with open(path, "rb") as file:
        nodes, entries, weights = numpy.fromfile(file, numpy.int32, 3)
        offsets = numpy.fromfile(file, numpy.int32, nodes + 1)
        columns = numpy.fromfile(file, numpy.int32, entries)
        return offsets, columns, numpy.fromfile(file, numpy.float64, weights) if weights else None


def read_scipy(path):
    from scipy.sparse import csr_matrix

    offsets, columns, weights = read_csr(path)
    values = numpy.ones(len(columns)) if weights is None else weights
    return csr_matrix((values, columns, offsets), shape=(len(offsets) - 1,) * 2)


def read_edges(path, directed):
    """The node count, and an array of pairs. An undirected edge appears once."""
    offsets, columns, _ = read_csr(path)
    rows = numpy.repeat(numpy.arange(len(offsets) - 1), numpy.diff(offsets))
    pairs = numpy.column_stack([rows, columns])
    return len(offsets) - 1, pairs if directed else pairs[rows <= columns]


def read_igraph(path, directed=False):
    import igraph

    nodes, pairs = read_edges(path, directed)
    return igraph.Graph(n=nodes, edges=zip(pairs[:, 0].tolist(), pairs[:, 1].tolist()), directed=directed)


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
    """Calls the function that the first argument names, with the rest as text."""
    functions[sys.argv[1]](*sys.argv[2:])


if __name__ == "__main__":
    import igraph
    import networkx
    import scipy

    print(f"NumPy {numpy.__version__}, SciPy {scipy.__version__}, igraph {igraph.__version__}, NetworkX {networkx.__version__}")
