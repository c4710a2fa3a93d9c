"""Explains conflicts side by side with `bison -Wcounterexamples`.

usage: explain.py FOLDER

It takes the folder's .y files that have under 700 states and 1 to 12 conflicts. For each it prints both programs'
times, and the states in which each proved an ambiguity. It fails if Bison proved one in a state where we did not.
"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from measure import BINARY, measure

BISON_SECONDS = 80
SYMBOL = re.compile(r"""'(?:\\.|[^'\\])+'|"(?:\\.|[^"\\])*"|\S+""")
Kernel = frozenset[tuple[int, int]]  # of useful rules' numbers, and dots


def compile_grammar(path: Path, include: str) -> Any:
    done = subprocess.run([BINARY, "compile", str(path), "--json", "--include", include], capture_output=True)
    return json.loads(done.stdout)


def our_proofs(path: Path) -> tuple[set[Kernel], int]:
    """The states with a proof, and the number of conflicts with one."""
    answer = compile_grammar(path, "rules,states,explanations")
    useful = [number for number, rule in enumerate(answer["rules"]) if not rule.get("useless")]
    numbers = {ours: theirs for theirs, ours in enumerate(useful)}
    states = [c["state"] for c in answer["conflicts"] if c["explanation"]["cause"] == "ambiguity"]
    kernels = {frozenset((numbers[i["rule"]], i["dot"]) for i in answer["states"][s]["items"] if i["dot"])
               for s in states}
    return kernels, len(states)


def bison_proofs(report: str) -> set[Kernel]:
    proofs = set()
    for state in re.split(r"^State \d+\n\n", report, flags=re.MULTILINE)[1:]:
        items = re.findall(r"^ *(\d+) +(?:\S+:|\|) (.*)$", state.partition("\n\n")[0], re.MULTILINE)
        dots = [(int(rule), [s for s in SYMBOL.findall(side) if s not in ("ε", "%empty")]) for rule, side in items]
        kernel = {(rule, side.index("•" if "•" in side else ".")) for rule, side in dots}
        if re.search(r"^ +Example:", state, re.MULTILINE):
            proofs.add(frozenset(item for item in kernel if item[1]))
    return proofs


def compare(path: Path, conflicts: int) -> tuple[float, ...]:
    ours = measure([BINARY, "compile", str(path), "--json", "--include", "explanations"], 60)
    with tempfile.TemporaryDirectory() as scratch:
        command = ["bison", "-Wnone", "--report=counterexamples", "-o", f"{scratch}/g.c", str(path)]
        bison = measure(command, BISON_SECONDS)
        theirs = bison_proofs(Path(scratch, "g.output").read_text()) if bison.finished else set()
    states, proved = our_proofs(path)
    return conflicts, ours.seconds, bison.seconds, proved, len(states), len(theirs), len(theirs - states)


def main(folder: str) -> int:
    line = "{:28} {:9} {:9.3f} {:9.2f} {:7} {:11} {:13} {:12}"
    print(f"{'grammar':28} conflicts  ours (s) Bison (s)  proved  our states Bison's states  Bison's only")
    rows = []
    for path in sorted(Path(folder).glob("*.y")):
        summary = compile_grammar(path, "").get("summary")
        conflicts = summary["shift_reduce"] + summary["reduce_reduce"] if summary else 0
        if summary and summary["states"] < 700 and 1 <= conflicts <= 12:
            rows.append(compare(path, conflicts))
            print(line.format(path.stem, *rows[-1]), flush=True)
    if not rows:
        sys.exit("the folder has no such grammar")
    totals = [sum(column) for column in zip(*rows)]
    print(line.format(f"all {len(rows)}", *totals))
    slowest = max(row[1] for row in rows)
    print(f"Bison takes {totals[2] / totals[1]:.0f} times as long; our slowest took {slowest:.3f} s")
    return 1 if totals[-1] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
