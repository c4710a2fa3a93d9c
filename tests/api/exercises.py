"""The course exercises of tests/data, and small slips in grammars."""

from reference import Grammar
from support import DATA


def exercises():
    """For each its name, its solution, its correct rewrites and its slips."""
    for block in (DATA / "exercises.txt").read_text(encoding="utf-8").split("\n\n")[1:]:
        name, *lines = block.strip().splitlines()
        kinds = {kind: [Grammar.parse(line[2:].replace(" ¶ ", "\n")) for line in lines if line[0] == kind]
                 for kind in "=+-"}
        yield name, kinds["="][0], kinds["+"], kinds["-"]


def slip(rng, grammar):
    """The grammar with one rule or symbol dropped, added or changed. Its language may be the same."""
    while set((changed := change(rng, grammar)).rules) == set(grammar.rules):
        pass
    return changed


def change(rng, grammar):
    rules = [(lhs, list(rhs)) for lhs, rhs in grammar.rules[1:]]
    lhs, rhs = rule = rng.choice(rules)
    place, kind = rng.randint(0, len(rhs)), rng.randrange(5)
    if kind == 0 and sum(other == lhs for other, _ in rules) > 1 and rule is not rules[0]:
        rules.remove(rule)
        return Grammar(rules)
    if kind == 1:
        rules.append((lhs, rhs := list(rhs)))
    rhs[place : place + rng.randint(0, 1)] = rng.choices(grammar.terminals + grammar.nonterminals, k=rng.randint(0, 1))
    return Grammar(rules)
