"""Repairs generated mistakes in generated programs, with plain skipping as the baseline.

usage: recovery.py GRAMMAR...

A program is a random derivation of about 300 tokens that the grammar's table accepts. A mistake deletes a token,
inserts one or replaces one; the new token is drawn from the program, so common tokens are common mistakes. Programs
that are still sentences after that are left out. The time of an error is what recovery adds to the request.
"""

import json
import random
import statistics
import subprocess
import sys
from pathlib import Path
from typing import Any

from measure import BINARY

PROGRAMS = 600
PROGRAM_TOKENS = 300
LONG_LINES, TOKENS_PER_LINE, LONG_MISTAKES = 10000, 8, 100


def request(path: str, **fields: Any) -> Any:
    done = subprocess.run([BINARY, "request", path], input=json.dumps(fields).encode(), capture_output=True, check=True)
    return json.loads(done.stdout)


class Generator:
    """Hands a budget of tokens down the tree. Large budgets go to lists, and small ones pass through unit rules."""

    def __init__(self, answer: Any, rng: random.Random) -> None:
        self.rng, self.start = rng, answer["start"]
        self.rules: dict[str, list[list[str]]] = {}
        for rule in answer["rules"][1:]:
            if not rule.get("useless") and "error" not in rule["rhs"]:
                self.rules.setdefault(rule["lhs"], []).append(rule["rhs"])
        self.least = dict.fromkeys(answer["terminals"], 1)
        while ready := {lhs: size for lhs, sides in self.rules.items()
                        if (size := min(map(self.size, sides))) < self.least.get(lhs, 10**9)}:
            self.least |= ready

    def size(self, side: list[str]) -> int:
        return sum(self.least.get(symbol, 10**9) for symbol in side)

    def weight(self, lhs: str, side: list[str], budget: int) -> float:
        inner = sum(symbol in self.rules for symbol in side)
        if len(side) == inner == 1:
            return 6
        return (0.02 if budget > 8 else 1) if not inner else 20 if lhs in side and inner == len(side) else 1

    def generate(self, budget: int, symbol: str = "") -> list[str]:
        tokens, todo = [], [(symbol or self.start, budget)]
        while todo:
            symbol, budget = todo.pop()
            if symbol not in self.rules:
                tokens.append(symbol)
                continue
            sides = [side for side in self.rules[symbol] if self.size(side) <= max(budget, self.least[symbol])]
            [side] = self.rng.choices(sides, [self.weight(symbol, side, budget) for side in sides])
            shares = [self.rng.random() ** 2 * (s in self.rules) for s in side]
            spare = max(budget - self.size(side), 0) / (sum(shares) or 1)
            todo += [(s, self.least[s] + int(share * spare)) for s, share in zip(side, shares)][::-1]
        return tokens


def spoil(rng: random.Random, tokens: list[str], places: list[int]) -> list[str]:
    spoilt = list(tokens)
    for place in sorted(places, reverse=True):
        gone, new = rng.choice([(1, 0), (0, 1), (1, 1)])
        spoilt[place : place + gone] = rng.choices(tokens, k=new)
    return spoilt


def accepted(grammar: str, inputs: list[list[str]]) -> list[bool]:
    results = request("/parse", grammar=grammar, inputs=inputs, recovery="none", include=[])["results"]
    return [result["accepted"] for result in results]


def valid_programs(grammar: str, generator: Generator, count: int) -> list[list[str]]:
    programs: list[list[str]] = []
    while len(programs) < count:
        drafts = [generator.generate(2 * PROGRAM_TOKENS) for _ in range(count)]
        drafts = [draft for draft in drafts if len(draft) >= PROGRAM_TOKENS // 2]
        programs += [draft for draft, valid in zip(drafts, accepted(grammar, drafts)) if valid]
    return programs[:count]


def milliseconds(grammar: str, tokens: list[str], recovery: str) -> float:
    """What recovery adds, in a request that has the input many times over so that reading the grammar drops out."""
    copies = 5
    times = [request("/parse", grammar=grammar, inputs=[tokens] * copies, recovery=mode, include=[])["elapsed_ms"]
             for mode in (recovery, "none")]
    return float(times[0] - times[1]) / copies


def report(grammar: str, cases: list[tuple[int, list[str]]], recovery: str) -> str:
    inputs = [tokens for _, tokens in cases]
    results = request("/parse", grammar=grammar, inputs=inputs, recovery=recovery, include=["nodes"])["results"]
    ended = [result for result in results if "nodes" in result]
    repaired = [result for result in ended if not any(error.get("skipped") for error in result["errors"])]
    singles = [len(result["errors"]) == 1 for (mistakes, _), result in zip(cases, results) if mistakes == 1]
    times = [milliseconds(grammar, t, recovery) / len(result["errors"]) for t, result in zip(inputs[:100], results)]
    return (f"{recovery:7} {len(cases):8} {len(ended) / len(cases):8.1%} {len(repaired) / len(cases):9.1%} "
            f"{statistics.mean(singles):12.1%} {statistics.median(times):10.3f}")


def report_long_file(grammar: str, programs: list[list[str]], rng: random.Random) -> str:
    """Programs are joined as far as the result stays a sentence."""
    tokens: list[str] = []
    pairs = accepted(grammar, [program + program for program in programs])
    parts = [program for program, joins in zip(programs, pairs) if joins]
    triples = accepted(grammar, [parts[0] + part + parts[0] for part in parts])
    parts = [part for part, joins in zip(parts, triples) if joins]
    while len(tokens) < LONG_LINES * TOKENS_PER_LINE:
        tokens += rng.choice(parts)
    tokens = spoil(rng, tokens, rng.sample(range(len(tokens)), LONG_MISTAKES))
    tokens = [token.strip("'") for token in tokens]
    text = "\n".join(" ".join(tokens[i : i + TOKENS_PER_LINE]) for i in range(0, len(tokens), TOKENS_PER_LINE))
    answer = request("/parse", grammar=grammar, input=text, recovery="repair", max_errors=1000, include=["nodes"])
    lines = text.count("\n") + 1
    return f"{lines} lines, {LONG_MISTAKES} mistakes: {len(answer['errors'])} errors in {answer['elapsed_ms']:.0f} ms"


def main(paths: list[str]) -> None:
    print(f"{'grammar':12} mode    programs    ended  repaired  single once  median ms")
    for path in map(Path, paths):
        grammar, rng = path.read_text(encoding="utf-8"), random.Random(1)
        generator = Generator(request("/compile", grammar=grammar, include=["rules"]), rng)
        programs = valid_programs(grammar, generator, PROGRAMS)
        cases = [(1 + i % 3, spoil(rng, p, rng.sample(range(len(p)), 1 + i % 3))) for i, p in enumerate(programs)]
        cases = [case for case, valid in zip(cases, accepted(grammar, [tokens for _, tokens in cases])) if not valid]
        for recovery in "repair", "skip":
            print(f"{path.stem:12} {report(grammar, cases, recovery)}", flush=True)
        print(f"{path.stem:12} {report_long_file(grammar, programs, rng)}", flush=True)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
