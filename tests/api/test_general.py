"""The general parser against brute force, and the growth of its work."""

import json
import math
import unittest

from reference import (END, Grammar, count_trees, derivation, first_error, leaves, random_grammar, random_inputs, seeds,
                       shape)
from support import ask, command


def parse(grammar, **request):
    return ask("/parse", grammar=grammar, algorithm="general", **request)


def tails_grammar(rng):
    """Rules that end in a nonterminal and then in ones that vanish, which is where the parser takes short cuts."""
    while True:
        rules = [(lhs, rng.choices("aab", k=rng.choice([0, 1, 1, 1, 2])) + rng.choices("SAB", k=rng.random() < 0.7)
                  + rng.choices("NM", k=rng.choice([0, 0, 1, 2]))) for lhs in "SAB" for _ in range(rng.randint(1, 3))]
        rules += [("N", []), ("M", ["N"]), *rng.choice([[], [], [("M", [])], [("M", ["b"])], [("M", ["M", "N"])]])]
        grammar = Grammar(rules)
        if grammar.start in grammar.productive:
            return grammar


class KnownAnswers(unittest.TestCase):
    def test_sums_have_catalan_many_trees(self):
        for operators in 1, 2, 3, 10, 60:
            answer = parse("E -> E + E | n", input="n" + "+n" * operators, include=[])
            self.assertEqual(answer["tree_count"], str(math.comb(2 * operators, operators) // (operators + 1)))

    def test_counts_with_zeros_inside(self):
        grammar = "S -> S D | ε\nD -> " + " | ".join(["d"] * 10)
        self.assertEqual(parse(grammar, input="d " * 40, include=[])["tree_count"], "1" + "0" * 40)

    def test_a_cycle_counts_only_where_the_input_meets_it(self):
        results = parse("S -> a | B\nB -> B | b", inputs=["a", "b"], max_trees=3)["results"]
        self.assertEqual([(r["tree_count"], len(r["trees"])) for r in results], [("1", 1), ("infinite", 3)])

    def test_precedence_plays_no_part(self):
        self.assertEqual(parse("%nonassoc <\nE -> E < E | n", input="n<n<n")["tree_count"], "2")

    def test_rules_that_name_the_end_marker(self):
        grammar = "%token END 0\n%%\ns: 'a' END | 'a' | 'b' END END | END 'c';"
        results = parse(grammar, inputs=["a", "b", "c"])["results"]
        self.assertEqual([result["tree_count"] for result in results], ["2", "1", "0"])

    def test_text_that_is_no_token(self):
        for text, column in ("a ? b", 3), ("?", 1), ("a b ?", 5):
            (error,) = parse("S -> a S b | ε", input=text)["errors"]
            self.assertEqual((error["token"], error["column"]), (None, column))


class Growth(unittest.TestCase):
    def test_lr_grammars_take_linear_work(self):
        """Quadratic work on 20,000 tokens would be hundreds of millions of steps."""
        count = 20000
        for grammar, text in [
            ("S -> S a | a", "a " * count),
            ("S -> a S | a", "a " * count),
            ("S -> a S | ε", "a " * count),
            ("A -> a A N | a\nN -> ε", "a " * count),
            ("S -> a T | ε\nT -> U\nU -> b S N N\nN -> M\nM -> ε", "a b " * (count // 2)),
            ("S -> A a b\nA -> a A | ε", "a " * count + "b"),
            ("S -> L a | b L b\nL -> a L | c", "a " * count + "c a"),
            ("S -> x L x | L\nL -> I L | ε\nI -> i | ( L )", "i ( i i ) " * (count // 5)),
            ("E -> T R\nR -> + T R | ε\nT -> F Q\nQ -> * F Q | ε\nF -> ( E ) | n", "n" + "+n*(n+n)" * (count // 8)),
            ("E -> T ^ E | T\nT -> - T | n", "n^-" * (count // 3) + "n"),
        ]:
            request = {"grammar": grammar, "algorithm": "general", "input": text, "include": []}
            done = command("request", "/parse", "--max-steps", 10, stdin=json.dumps(request))
            self.assertEqual(json.loads(done.stdout).get("tree_count"), "1", f"{grammar}\n{done.stdout[:300]}")

    def test_cubic_work_meets_the_limit(self):
        request = {"grammar": "S -> S S | a", "algorithm": "general", "input": "a " * 2000}
        done = command("request", "/parse", "--max-steps", 5, stdin=json.dumps(request))
        self.assertEqual(json.loads(done.stdout)["error"]["code"], "limit_exceeded")


class RandomGrammars(unittest.TestCase):
    def check(self, rng, grammar):
        inputs, kind = random_inputs(rng, grammar, 8, longest=7), rng.choice(["rightmost", "leftmost"])
        most = rng.choice([1, 2, 12])
        results = parse(grammar.text(), inputs=inputs, max_trees=most, derivation=kind)["results"]
        for tokens, result in zip(inputs, results, strict=True):
            count, note = count_trees(grammar, tokens), f"{tokens} in\n{grammar}"
            self.assertEqual((result["accepted"], result["ambiguous"], result["tree_count"]),
                             (count > 0, count > 1, "infinite" if count == math.inf else str(count)), note)
            trees = [shape(tree) for tree in result["trees"]]
            self.assertEqual((len(trees), len(set(trees))), (min(count, most),) * 2, note)
            for tree, steps in zip(trees, result["derivations"], strict=True):
                self.assertEqual(leaves(grammar, tree), tokens, note)
                self.assertEqual(steps["rules"], derivation(grammar, tree, kind)["rules"], note)
            if count:
                self.assertEqual((result["tree"], result["derivation"]), (result["trees"][0], result["derivations"][0]))
                continue
            place, expected = first_error(grammar, tokens)
            (error,) = result["errors"]
            self.assertEqual((error["token"], set(error["expected"])), ([*tokens, END][place], expected), note)

    def test_any_grammar(self):
        for rng in seeds(200):
            self.check(rng, random_grammar(rng))

    def test_right_recursion(self):
        for rng in seeds(200):
            self.check(rng, tails_grammar(rng))
