"""Builds tables side by side with Bison: whole processes, with no cache.

usage: tables.py GRAMMAR...

We write the rules and the whole table as JSON, and Bison writes its parser. Each time is the median of the runs, and
the memory their peak.
"""

import statistics
import sys
import tempfile
from pathlib import Path

from measure import BINARY, Run, measure

RUNS = 5
LR_TYPES = {"lalr1": "lalr", "ielr1": "ielr"}


def summarise(runs: list[Run]) -> tuple[float, float]:
    if not all(run.finished for run in runs):
        sys.exit("a run failed")
    return statistics.median(run.seconds for run in runs), max(run.megabytes for run in runs)


def compare(path: str, algorithm: str) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        commands = ([BINARY, "compile", path, "--algorithm", algorithm, "--json"],
                    ["bison", "-Wnone", f"-Flr.type={LR_TYPES[algorithm]}", "-o", f"{scratch}/g.c", path])
        pairs = [[measure(command, 60) for command in commands] for _ in range(RUNS)]
    (ours, our_memory), (theirs, their_memory) = (summarise(list(runs)) for runs in zip(*pairs))
    return (f"{Path(path).stem:20} {algorithm:9} {ours:8.3f} {theirs:9.3f} {theirs / ours:6.1f} "
            f"{our_memory:9.0f} {their_memory:10.0f}")


def main(paths: list[str]) -> None:
    print(f"{'grammar':20} algorithm ours (s) Bison (s)  ratio ours (MB) Bison (MB)")
    for path in paths:
        for algorithm in LR_TYPES:
            print(compare(path, algorithm), flush=True)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
