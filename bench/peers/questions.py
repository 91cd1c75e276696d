"""Peers for questions about one node."""
import heapq
import operator

from harness import main, read_networkit, report

DAMPING = 0.85
EPSILON = 1e-6


def networkit_push(path, directed, questions):
    """Each question is a seed and then the nodes that count as its exact top ten, with commas between."""
    import networkit

    graph = read_networkit(path, directed)
    asked = [[int(node) for node in question.split(",")] for question in questions.split(";")]

    # NetworKit's walk is lazy. This chance of restarting gives the same ranks as the plain walk.
    restart = (1 - DAMPING) / (1 + DAMPING)

    def top_ten(seed):
        ranks = networkit.scd.ApproximatePageRank(graph, restart, EPSILON).run(seed)
        leaders = heapq.nlargest(11, ranks, key=operator.itemgetter(1))
        return [node for node, _ in leaders if node != seed][:10]

    def summarize(found):
        right = sum(len(set(top) & set(question[1:])) for top, question in zip(found, asked))
        return {"of the exact 10": right / len(asked)}

    report(lambda: [top_ten(question[0]) for question in asked], summarize)


main(globals())
