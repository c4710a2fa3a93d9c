"""IELR(1) must act as canonical LR(1) does, precedence included, at about the size of LALR(1)."""

import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from reference import Grammar, random_grammar, random_inputs, seeds, shape, with_random_precedence
from reference_tables import LrRun, LrTable
from support import ask


def contexts_grammar(rng):
    """Has similar phrases between different tokens, which is where merged states go wrong."""
    while True:
        rules = [("S", [rng.choice("abc"), rng.choice("ABC"), *rng.choices("abcS", k=rng.randint(0, 2))])
                 for _ in range(rng.randint(2, 5))]
        for lhs in "ABCD":
            rules += [(lhs, rng.choices("aaabABCDD", k=rng.choice([0, 1, 1, 1, 2, 2, 3])))
                      for _ in range(rng.randint(1, 2))]
        grammar = Grammar(rules)
        if grammar.start in grammar.productive:
            return with_random_precedence(rng, grammar) if rng.random() < 0.7 else grammar


def some_grammar(rng):
    return contexts_grammar(rng) if rng.random() < 0.7 else random_grammar(rng, nonterminals=5, precedence=True)


def bison_states(text):
    """None where Bison 3.8 fails an assertion of its own, as it does on a few random grammars."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "g.y").write_text(text)
        done = subprocess.run(["bison", "-Wnone", "-Flr.type=ielr", "--graph=g.gv", "-o", "g.c", "g.y"], cwd=folder,
                              capture_output=True, timeout=60)
        if b"Assertion" in done.stderr:
            return None
        return len(re.findall(r'label="State \d+', Path(folder, "g.gv").read_text()))


class Ielr(unittest.TestCase):
    def states(self, grammar, algorithm):
        return ask("/compile", grammar=grammar, algorithm=algorithm, include=[])["summary"]["states"]

    def test_precedence_alone_can_call_for_a_split(self):
        """The first figure of Denny and Malloy: LALR(1) has no conflict left, and yet rejects a sentence."""
        grammar = "%left a\nS -> a A a | b A b\nA -> a | a a"
        for algorithm, accepted in ("lalr1", False), ("ielr1", True), ("lr1", True):
            answer = ask("/parse", grammar=grammar, algorithm=algorithm, input="b a a b", recovery="none")
            self.assertEqual(answer["accepted"], accepted, algorithm)

    def test_merged_states_are_split_and_no_others(self):
        grammar = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c"
        self.assertEqual([self.states(grammar, algorithm) for algorithm in ("lalr1", "ielr1")], [13, 14])
        self.assertEqual(self.states("S -> C C\nC -> c C | d", "ielr1"), 7)

    def check_paths(self, grammar, table, canonical):
        """Where the canonical table has an error, ours may reduce first, unless %nonassoc put the error there."""
        forbidden = {(state, token) for state, token, _, chosen in canonical.resolved if chosen == "error"}
        pairs = [(0, 0)]
        for ours, theirs in pairs:
            row, wanted = table[ours], canonical.table[theirs]
            self.assertEqual(row["goto"].keys(), wanted["goto"].keys(), grammar)
            targets = {(row["goto"][symbol], target) for symbol, target in wanted["goto"].items()}
            for token in row["action"].keys() | wanted["action"].keys():
                got, want = row["action"].get(token, "error"), wanted["action"].get(token, "error")
                if got[0] == want[0] == "s":
                    targets.add((int(got[1:]), int(want[1:])))
                elif want != "error" or got[0] != "r" or (theirs, token) in forbidden:
                    self.assertEqual(got, want, f"state {ours} on {token} of\n{grammar}")
            pairs += targets.difference(pairs)

    def test_it_acts_as_canonical_lr_does(self):
        split = 0
        for rng in seeds(300):
            grammar = some_grammar(rng)
            answer, canonical = ask("/compile", grammar=grammar.text(), algorithm="ielr1"), LrTable(grammar, "lr1")
            self.check_paths(grammar, answer["table"], canonical)
            split += answer["summary"]["states"] > self.states(grammar.text(), "lalr1")
            if not grammar.levels:
                self.assertEqual(bool(answer["conflicts"]), bool(canonical.conflicts), grammar)
            inputs = random_inputs(rng, grammar, 6)
            parsed = ask("/parse", grammar=grammar.text(), algorithm="ielr1", inputs=inputs, recovery="none")
            for tokens, result in zip(inputs, parsed["results"], strict=True):
                run, note = LrRun(grammar, canonical.table, tokens), f"{tokens} in\n{grammar}"
                self.assertEqual(shape(result["tree"]) if result["accepted"] else None, run.tree, note)
                if not run.tree:
                    self.assertEqual(set(result["errors"][0]["expected"]), run.expected, note)
        self.assertGreater(split, 20, "the grammars must be hard enough to test anything")

    @unittest.skipUnless(shutil.which("bison"), "Bison is not installed")
    def test_it_has_no_more_states_than_bison(self):
        for rng in seeds(25):
            text = some_grammar(rng).yacc()
            if theirs := bison_states(text):
                self.assertLessEqual(self.states(text, "ielr1"), theirs - 1, text)
