"""Benchmark of the default solver on one thread and on several, run alternately."""

import argparse
from statistics import median

from harness import instance_name, print_header, print_row

from cliquebound import as_graph, max_clique
from cliquebound.graphs import shuffled


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--shuffles", type=int, default=3, help="the median over so many is shown")
    arguments = parser.parse_args()

    print_header("instance", "1 thread", f"{arguments.threads} threads", "ratio")
    for source in arguments.graphs:
        graph = as_graph(source)
        pairs = [
            [max_clique(shuffled(graph, seed), threads=t).seconds for t in (1, arguments.threads)]
            for seed in range(arguments.shuffles)
        ]
        figures = [*map(median, zip(*pairs, strict=True)), median(a / b for a, b in pairs)]
        print_row([instance_name(source), *(f"{figure:.2f}" for figure in figures)])


if __name__ == "__main__":
    main()
