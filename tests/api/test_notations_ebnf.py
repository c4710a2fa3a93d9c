"""Random EBNF keeps its language, and its helper rules add no conflict."""

import itertools
import random
import unittest

from support import ask

TERMINALS, NONTERMINALS, LONGEST = "abcde", "ST", 4


def random_expression(chance, depth):
    """A symbol, or (operator, operands) with one of `,|?*+`."""
    if depth == 0 or chance.random() < 0.2:
        return chance.choice(TERMINALS * 2 + NONTERMINALS)
    operator = chance.choice(",,,|?*+")
    return operator, [random_expression(chance, depth - 1) for _ in range(2 if operator in ",|" else 1)]


def write(expression, iso):
    if isinstance(expression, str):
        return f"'{expression}'" if expression in TERMINALS else expression
    operator, parts = expression[0], [write(operand, iso) for operand in expression[1]]
    if operator in ",|":
        return f"({' | '.join(parts)})" if operator == "|" else (", " if iso else " ").join(parts)
    if iso:
        return {"?": "[ %s ]", "*": "{ %s }", "+": "( %s, { %s } )"}[operator].replace("%s", parts[0])
    return f"({parts[0]}){operator}"


def plain_rules(grammar, left):
    """The textbook's translation: a new nonterminal for each operator, with loops that recur on the left or right."""
    rules = {name: [] for name in grammar}

    def symbols(expression):
        if isinstance(expression, str):
            return [expression]
        operator, parts = expression[0], [symbols(operand) for operand in expression[1]]
        if operator == ",":
            return parts[0] + parts[1]
        name = f"H{len(rules)}"
        loop = [name, *parts[0]] if left else [*parts[0], name]
        rules[name] = {"|": parts, "?": [parts[0], []]}.get(operator, [loop, []])
        return [*parts[0], name] if operator == "+" else [name]

    for name, alternatives in grammar.items():
        rules[name] += [symbols(alternative) for alternative in alternatives]
    return rules


def sentences(rules):
    found, size = {name: set() for name in rules}, -1
    while size < (size := sum(map(len, found.values()))):
        for name, alternatives in rules.items():
            for rhs in alternatives:
                starts = {""}
                for symbol in rhs:
                    pairs = itertools.product(starts, found.get(symbol, [symbol]))
                    starts = {a + b for a, b in pairs if len(a + b) <= LONGEST}
                found[name] |= starts
    return found["S"]


def random_grammars(seed, count):
    chance = random.Random(seed)
    for number in range(count):
        grammar = {name: [random_expression(chance, 3), chance.choice(TERMINALS)] for name in NONTERMINALS}
        iso = number % 2
        lines = [
            f"{name} {'=' if iso else '::='} {' | '.join(write(a, iso) for a in alternatives)}{' ;' * iso}"
            for name, alternatives in grammar.items()
        ]
        yield grammar, "\n".join(lines)


class Ebnf(unittest.TestCase):
    def test_the_language_is_kept(self):
        for grammar, text in random_grammars(1, 80):
            ours = {}
            for rule in ask("/compile", grammar=text, notation="ebnf", include=["rules"])["rules"]:
                ours.setdefault(rule["lhs"], []).append(rule["rhs"])
            self.assertEqual(sentences(ours), sentences(plain_rules(grammar, True)), text)

    def test_no_conflict_where_a_plain_translation_has_none(self):
        clean = dict.fromkeys(["ll1", "lr0", "slr1", "lalr1", "ielr1", "lr1"], 0)
        for grammar, text in random_grammars(2, 150):
            for algorithm in clean:
                options = {"algorithm": algorithm, "include": []}
                if any(not ask("/compile", grammar=plain_rules(grammar, left), **options)["conflicts"]
                       for left in (False, True)):
                    clean[algorithm] += 1
                    answer = ask("/compile", grammar=text, notation="ebnf", **options)
                    self.assertEqual(answer["conflicts"], [], f"{algorithm}\n{text}")
        self.assertGreater(min(clean.values()), 5, clean)

    def test_no_conflict_where_each_plain_translation_has_one(self):
        for text in "S ::= 'a'* 'b' ';' | 'a'* 'c'", "S ::= 'a' (',' 'a')* ','?", "S ::= 'a'? 'a' ';'":
            for algorithm in "slr1", "lalr1", "lr1":
                self.assertEqual(ask("/compile", grammar=text, algorithm=algorithm)["conflicts"], [], text)

    def test_precedence_reaches_into_groups(self):
        text = "%left '+' '-'\n%left '*' '/'\ne ::= e ('+' | '-') e | e ('*' | '/') e | 'n'"
        self.assertEqual(ask("/compile", grammar=text)["conflicts"], [])


class Choice(unittest.TestCase):
    def test_the_name_after_prec_is_no_bare_terminal(self):
        answer = ask("/compile", grammar="s ::= 'if' s ['else' s] %prec X | 'x'")
        self.assertEqual((answer["notation"], answer["terminals"]), ("ebnf", ["if", "else", "X", "x"]))
