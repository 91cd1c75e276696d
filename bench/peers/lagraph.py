"""LAGraph's algorithms, called in its built library so that their answers can be checked. The graphs are undirected."""
import ctypes
import functools
from ctypes import byref, c_bool, c_double, c_float, c_int, c_int32, c_uint64, c_void_p

import numpy

from harness import main, read_csr, report

library = None
message = ctypes.create_string_buffer(256)


def call(name, *arguments):
    status = getattr(library, name)(*arguments, *([message] if name.startswith("LAG") else []))
    if status < 0:
        raise RuntimeError(f"{name} returned {status}: {message.value.decode()}")


def constant(name):
    return c_void_p.in_dll(library, name)


def pointer(array):
    return array.ctypes.data_as(c_void_p)


def in_library(function):
    """Takes the library's file as a first argument. GraphBLAS's own symbols are found through it."""

    def run(path, *arguments):
        global library
        if library is None:
            library = ctypes.CDLL(path)
            call("LAGraph_Init")
        function(*arguments)

    return run


@functools.lru_cache(maxsize=1)
def read_graph(path, as_numbers=False):
    offsets, columns, weights = read_csr(path)
    weights = (numpy.ones(len(columns)) if weights is None else weights) if as_numbers else None
    kind, values = ("BOOL", numpy.ones(len(columns), bool)) if weights is None else ("INT32", weights.astype(numpy.int32))
    arrays = [offsets.astype(numpy.uint64), columns.astype(numpy.uint64), values]
    size, matrix, graph = c_uint64(len(offsets) - 1), c_void_p(), c_void_p()
    call(f"GrB_Matrix_import_{kind}", byref(matrix), constant(f"GrB_{kind}"), size, size,
         *map(pointer, arrays), *(c_uint64(len(array)) for array in arrays), 0)
    if weights is None:
        every = constant("GrB_ALL")
        call("GrB_Matrix_assign_BOOL", matrix, matrix, None, c_bool(True), every, size, every, size, constant("GrB_DESC_S"))
    call("GrB_Matrix_wait", matrix, 1)
    call("LAGraph_New", byref(graph), byref(matrix), 0)
    for cached in ["OutDegree", "NSelfEdges", "EMin"]:
        call(f"LAGraph_Cached_{cached}", graph)
    return graph


def report_vector(name, arguments, summarize, other_output=None):
    result = c_void_p()

    def run():
        call("GrB_Vector_free", byref(result))
        call("GrB_Vector_free", byref(other_output or c_void_p()))
        call(name, byref(result), *arguments)
        call("GrB_Vector_wait", result, 1)

    def entries(_):
        count = c_uint64()
        call("GrB_Vector_nvals", byref(count), result)
        indices, values = numpy.empty(count.value, numpy.uint64), numpy.empty(count.value, c_double)
        call("GrB_Vector_extractTuples_FP64", pointer(indices), pointer(values), byref(count), result)
        return summarize(indices, values)

    report(run, entries)


@in_library
def pagerank(path, steps):
    arguments = [byref(c_int()), read_graph(path), c_float(0.85), c_float(-1), int(steps)]
    report_vector("LAGr_PageRankGAP", arguments, lambda nodes, ranks: {"node": nodes[ranks.argmax()]})


@in_library
def bfs(path, source):
    parents = c_void_p()
    arguments = [byref(parents), read_graph(path), c_uint64(int(source))]
    report_vector("LAGr_BreadthFirstSearch", arguments, lambda _, hops: {"reached": len(hops), "hops": hops.sum()}, parents)


@in_library
def components(path):
    report_vector("LAGr_ConnectedComponents", [read_graph(path)], lambda _, names: {"components": len(numpy.unique(names))})


@in_library
def distances(path, source, delta):
    graph, step = read_graph(path, as_numbers=True), c_void_p()
    call("GrB_Scalar_new", byref(step), constant("GrB_INT32"))
    call("GrB_Scalar_setElement_INT32", step, c_int32(int(delta)))

    def summarize(_, lengths):
        reached = lengths[lengths < 2**31 - 1]
        return {"reached": len(reached), "total": reached.sum()}

    report_vector("LAGr_SingleSourceShortestPath", [graph, c_uint64(int(source)), step], summarize)


@in_library
def triangles(path):
    graph, count = read_graph(path), c_uint64()
    report(lambda: call("LAGraph_TriangleCount", byref(count), graph), lambda _: {"triangles": count.value})


main(globals())
