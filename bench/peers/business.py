"""NumPy, SciPy and plain loops on the conversion and roll-up workloads."""
import json
from collections import Counter, defaultdict
from pathlib import Path

import numpy
from scipy.sparse import csr_matrix

from harness import main, report


def load(path):
    return json.loads(Path(path).read_text())


def factor_figures(factors):
    return {"pairs": len(factors), "size": numpy.abs(numpy.log(factors)).sum()}


def count_figures(counts):
    counts = numpy.array(counts, dtype=float)
    return {"cells": len(counts), "total": counts.sum(), "squares": counts @ counts}


def numpy_table(path, count_type):
    """Matrix powers, each divided by its count of routes. NumPy multiplies integer counts itself, and float ones with BLAS."""
    rules = load(path)

    def table():
        place = {}
        for source, _, target in rules:
            place.setdefault(source, len(place))
            place.setdefault(target, len(place))
        factors = numpy.eye(len(place))
        for source, rate, target in rules:
            factors[place[source], place[target]], factors[place[target], place[source]] = rate, 1 / rate
        while True:
            known = (factors > 0).astype(count_type)
            routes = known @ known
            if numpy.count_nonzero(routes) == numpy.count_nonzero(known):
                return factors
            factors = factors @ factors / numpy.maximum(routes, 1)

    report(table, lambda factors: factor_figures(factors[factors > 0]))


def loops_table(path):
    """A breadth-first search from each unit."""
    rules = load(path)

    def table():
        neighbours = defaultdict(list)
        for source, rate, target in rules:
            neighbours[source].append((target, rate))
            neighbours[target].append((source, 1 / rate))
        rows = {}
        for start in neighbours:
            factors, queue = {start: 1}, [start]
            for unit in queue:
                for other, rate in neighbours[unit]:
                    if other not in factors:
                        factors[other] = factors[unit] * rate
                        queue.append(other)
            rows[start] = factors
        return rows

    report(table, lambda rows: factor_figures([factor for row in rows.values() for factor in row.values()]))


def ancestors(parents):
    """Each node with its ancestors. Parents come before their children."""
    above = {}
    for node, parent in parents.items():
        above[node] = [node, *above.get(parent, [])]
    return above


def loops_rollup(path):
    data = load(path)

    def count():
        above_cuisine, above_ingredient = ancestors(data["cuisines"]), ancestors(data["ingredients"])
        counts = defaultdict(Counter)
        for recipe in data["recipes"]:
            covered = set()
            for ingredient in recipe["Ingredients"]:
                covered.update(above_ingredient.get(ingredient, ()))
            for cuisine in above_cuisine[recipe["Cuisine"]]:
                counts[cuisine].update(covered)
        return counts

    report(count, lambda counts: count_figures([cell for row in counts.values() for cell in row.values()]))


def incidence(lists, nodes):
    place = {node: number for number, node in enumerate(nodes)}
    rows = [sorted({place[name] for name in names if name in place}) for names in lists]
    offsets = numpy.cumsum([0, *map(len, rows)])
    return csr_matrix((numpy.ones(offsets[-1], bool), [column for row in rows for column in row], offsets), shape=(len(rows), len(place)))


def scipy_rollup(path):
    """The products alone: the matrices of records and of ancestry are made beforehand."""
    data = load(path)
    cuisines, ingredients = data["cuisines"], data["ingredients"]
    by_cuisine = incidence(([recipe["Cuisine"]] for recipe in data["recipes"]), cuisines)
    by_ingredient = incidence((recipe["Ingredients"] for recipe in data["recipes"]), ingredients)
    above_cuisine, above_ingredient = (incidence(ancestors(tree).values(), tree) for tree in (cuisines, ingredients))
    report(
        lambda: (by_cuisine @ above_cuisine).T.tocsr().astype(numpy.int32) @ (by_ingredient @ above_ingredient),
        lambda counts: count_figures(counts.data))


main(globals())
