"""Times the grading of 1,000 different submissions for each of three exercises, as one batch each.

usage: grading.py [COUNT]

The submissions are generated: right grammars of several designs under new names, most of them with a slip or two.
"""

import json
import random
import sys
import tempfile
from pathlib import Path

from measure import BINARY, measure

# The first design is the reference.
EXERCISES = {
    "expressions": [
        "E -> E + T | T ; T -> T * F | F ; F -> ( E ) | id",
        "E -> T X ; X -> + T X | ε ; T -> F Y ; Y -> * F Y | ε ; F -> ( E ) | id",
        "E -> T + E | T ; T -> F * T | F ; F -> id | ( E )",
        "E -> E + E | E * E | ( E ) | id",
        "E -> E O F | F ; O -> + | * ; F -> ( E ) | id",
    ],
    "parentheses": [
        "S -> ( S ) S | ε",
        "S -> S S | ( S ) | ε",
        "S -> S ( S ) | ε",
        "S -> ( T S | ε ; T -> ( T T | )",
        "S -> P S | ε ; P -> ( S )",
    ],
    "equal counts": [
        "S -> a S b S | b S a S | ε",
        "S -> S S | a S b | b S a | ε",
        "S -> a B | b A | ε ; A -> a S | b A A ; B -> b S | a B B",
        "S -> a B S | b A S | ε ; A -> a | b A A ; B -> b | a B B",
        "S -> a S b | b S a | a b S | b a S | S a b | S b a | ε",
    ],
}
Rules = list[tuple[str, list[str]]]


def rules_of(design: str) -> Rules:
    lines = [line.split(" -> ") for line in design.split(" ; ")]
    return [(lhs, side.replace("ε", "").split()) for lhs, sides in lines for side in sides.split(" | ")]


def add_slip(rng: random.Random, rules: Rules) -> None:
    symbols = [symbol for _, rhs in rules for symbol in rhs]
    index = rng.randrange(len(rules))
    lhs, rhs = rules[index]
    place, kind = rng.randint(0, len(rhs)), rng.randrange(4)
    edited = rhs[:place] + rng.sample(symbols, min(kind % 2, len(symbols))) + rhs[place + rng.randrange(2) :]
    if kind == 0 and sum(other == lhs for other, _ in rules) > 1:
        del rules[index]
    elif kind == 1:
        rules.append((lhs, edited))
    else:
        rules[index] = (lhs, edited)


def submission(rng: random.Random, designs: list[str], number: int) -> str:
    rules = rules_of(rng.choice(designs))
    for _ in range(rng.choice([0, 0, 1, 1, 2])):
        add_slip(rng, rules)
    names = {lhs: f"{lhs}{number}" for lhs, _ in rules}
    rules[1:] = rng.sample(rules[1:], len(rules) - 1)
    return "".join(f"{names[lhs]} -> {' '.join(names.get(s, s) for s in rhs) or 'ε'}\n" for lhs, rhs in rules)


def run(name: str, designs: list[str], count: int, folder: Path) -> None:
    rng = random.Random(name)
    checks = [{"type": "equivalent", "reference": designs[0].split(" ; "), "points": 6, "partial": True},
              {"type": "class", "class": "ll1", "points": 2}, {"type": "unambiguous", "points": 2}]
    (folder / "rubric.json").write_text(json.dumps({"checks": checks}))
    files = [folder / f"{number}.txt" for number in range(count)]
    for number, path in enumerate(files):
        path.write_text(submission(rng, designs, number), encoding="utf-8")
    with tempfile.TemporaryFile() as output:
        timing = measure([BINARY, "grade", "--json", str(folder / "rubric.json"), *map(str, files)], 600, output)
        output.seek(0)
        results = json.load(output)["results"]
    marks = [result["checks"][0] for result in results if result["gradable"]]
    counts = [sum(mark["proved"] and not mark["passed"] for mark in marks),
              sum(mark["proved"] and mark["passed"] for mark in marks), sum(not mark["proved"] for mark in marks),
              sum(result["needs_review"] for result in results)]
    print(f"| {name} | {len(marks)} | {timing.seconds:.2f} | {timing.megabytes:.0f} | {' | '.join(map(str, counts))} |")


def main() -> None:
    print("| exercise | graded | seconds | MB | shown wrong | proved right | undecided | for review |")
    print("|---" * 8 + "|")
    for name, designs in EXERCISES.items():
        with tempfile.TemporaryDirectory() as folder:
            run(name, designs, int(sys.argv[1]) if len(sys.argv) > 1 else 1000, Path(folder))


if __name__ == "__main__":
    main()
