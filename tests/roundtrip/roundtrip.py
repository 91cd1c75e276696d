"""Has NetworkX, igraph, pandas, SciPy and NumPy write what gbnet reads, and read what it writes.

    python roundtrip.py GBNET
"""
import json
import random
import subprocess
import sys
import tempfile
from contextlib import chdir
from functools import partial
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse

GBNET = Path(sys.argv[1]).resolve()
NAMES = ["Åre", "Lake & Hill", "007", "=1+1", "a,b", "<x>", "語", "#1", "it's", "plain"]
rng = random.Random(1)
results = []


def gbnet(*arguments):
    done = subprocess.run([GBNET, *arguments], capture_output=True, encoding="utf-8", timeout=300)
    assert done.returncode == 0, done.stderr
    return done.stdout


def edges_read_by_gbnet(path):
    saved = json.loads(gbnet("save", path, "--as", "json"))
    return edges_of(nx.node_link_graph(saved, edges="edges"))


def edges_of(graph):
    return {(str(a), str(b), data.get("weight", 1)) for a, b, data in graph.to_directed().edges(data=True)}


def edges_of_igraph(graph):
    names = graph.vs[next(key for key in ("label", "name", "id") if key in graph.vs.attributes())]
    # igraph does not decode an ampersand in an XML attribute, whoever wrote it.
    names = [name.replace("&#38;", "&") for name in names]
    graph = graph.as_directed()
    return {(names[edge.source], names[edge.target], edge["weight"]) for edge in graph.es}


def edges_of_frame(frame):
    return {(str(a), str(b), weight) for a, b, weight in frame.itertuples(index=False)}


def edges_of_matrix(matrix):
    return edges_of(nx.from_scipy_sparse_array(scipy.sparse.csr_array(matrix), create_using=nx.DiGraph))


def check(title, expected, produce):
    try:
        found = produce()
        fault = None if found == expected else f"differs in {sorted(found ^ expected)[:3]}"
    except Exception as failure:
        fault = repr(failure)[:300]
    results.append(fault)
    print(f"FAIL {title}: {fault}" if fault else f"ok   {title}", flush=True)


def gbnet_reads(peer, path, graph, write):
    check(f"{peer} -> {path}", edges_of(graph), lambda: (write(path), edges_read_by_gbnet(path))[1])


def gbnet_writes(peer, path, graph, read):
    Path("source.json").write_text(json.dumps(nx.node_link_data(graph, edges="edges")))
    check(f"{path} -> {peer}", edges_of(graph), lambda: (gbnet("save", "source.json", "-o", path), read(path))[1])


def random_graph(kind, names):
    graph = kind()
    graph.add_nodes_from(names)
    for node, following in zip(names, names[1:] + names[:1]):
        graph.add_edge(node, following, weight=rng.randint(1, 40) / 8)
        graph.add_edge(node, rng.choice(names), weight=rng.choice([1e-7, 3.0, 0.1]))
    return graph


def check_networkx(graph):
    for extension in ("graphml", "gexf", "gml", "net"):
        name = "pajek" if extension == "net" else extension
        gbnet_reads("NetworkX", f"g.{extension}", graph, partial(getattr(nx, f"write_{name}"), graph))
        gbnet_writes("NetworkX", f"out.{extension}", graph, lambda path: edges_of(getattr(nx, f"read_{name}")(path)))
    gbnet_reads("NetworkX", "g.cyjs", graph, lambda path: Path(path).write_text(json.dumps(nx.cytoscape_data(graph))))


def check_igraph(graph):
    converted = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
    gbnet_reads("igraph", "i.graphml", graph, converted.write_graphml)
    gbnet_reads("igraph", "i.gml", graph, converted.write_gml)
    gbnet_reads("igraph", "i.dot", graph, converted.write_dot)
    gbnet_reads("igraph", "i.net", graph, converted.write_pajek)
    gbnet_writes("igraph", "out.graphml", graph, lambda path: edges_of_igraph(igraph.Graph.Read_GraphML(path)))
    gbnet_writes("igraph", "out.net", graph, lambda path: edges_of_igraph(igraph.Graph.Read_Pajek(path)))


def check_pandas(graph):
    frame = nx.to_pandas_edgelist(graph)
    for codec in ("snappy", "zstd", "gzip", None):
        gbnet_reads("pandas", f"{codec}.parquet", graph, partial(frame.to_parquet, compression=codec, row_group_size=7))
    gbnet_reads("pandas", "v2.parquet", graph, partial(frame.to_parquet, data_page_version="2.0", write_page_checksum=True))
    gbnet_reads("pandas", "plain.parquet", graph, partial(frame.to_parquet, use_dictionary=False))
    gbnet_reads("pandas", "categories.parquet", graph, frame.astype({"source": "category"}).to_parquet)
    gbnet_reads("pandas", "categories.feather", graph, frame.astype({"source": "category"}).to_feather)
    gbnet_reads("pandas", "g.xlsx", graph, frame.replace("=1+1", " =1+1").to_excel)
    gbnet_reads("pandas", "g.json", graph, partial(frame.to_json, orient="records"))
    gbnet_reads("pandas", "g.jsonl", graph, partial(frame.to_json, orient="records", lines=True))
    for packing in ("bz2", "xz", "zip", "tar.gz"):
        gbnet_reads("pandas", f"g.csv.{packing}", graph, partial(frame.to_csv, index=False, quoting=1))
    matrix = nx.to_pandas_adjacency(graph)
    gbnet_reads("pandas", "matrix.csv", graph, partial(matrix.to_csv, quoting=1))
    gbnet_reads("pandas", "matrix.parquet", graph, matrix.to_parquet)
    gbnet_reads("pandas", "matrix.feather", graph, matrix.rename_axis("state").to_feather)
    gbnet_writes("pandas", "out.parquet", graph, lambda path: edges_of_frame(pd.read_parquet(path)))
    gbnet_writes("pandas", "out.feather", graph, lambda path: edges_of_frame(pd.read_feather(path)))
    gbnet_writes("pandas", "out.xlsx", graph, lambda path: edges_of_frame(pd.read_excel(path)))


def check_scipy(graph):
    matrix = nx.to_scipy_sparse_array(graph)
    for layout in ("csr", "csc", "coo"):
        gbnet_reads("SciPy", f"{layout}.npz", graph, partial(scipy.sparse.save_npz, matrix=matrix.asformat(layout)))
    gbnet_reads("NumPy", "columns.npy", graph, partial(np.save, arr=np.asfortranarray(matrix.toarray())))
    gbnet_reads("NumPy", "dense.npz", graph, lambda path: np.savez(path, matrix.toarray()))
    gbnet_reads("NumPy", "edges.txt", graph, partial(np.savetxt, X=nx.to_pandas_edgelist(graph).to_numpy()))
    gbnet_reads("pandas", "floats.parquet", graph, nx.to_pandas_edgelist(graph).astype({"target": float}).to_parquet)
    gbnet_writes("SciPy", "out.npz", graph, lambda path: edges_of_matrix(scipy.sparse.load_npz(path)))
    gbnet_writes("NumPy", "out.npy", graph, lambda path: edges_of_matrix(np.load(path)))


def main():
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        directed = random_graph(nx.DiGraph, NAMES)
        undirected = random_graph(nx.Graph, list("abcdefg"))
        check_networkx(directed)
        check_networkx(undirected)
        gbnet_reads("NetworkX", "g.dot", undirected, partial(nx.nx_pydot.write_dot, undirected))
        check_igraph(directed)
        check_pandas(directed)
        check_scipy(random_graph(nx.DiGraph, list(range(12))))
    failed = sum(fault is not None for fault in results)
    print(f"{len(results) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
