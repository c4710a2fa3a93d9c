"""Explanations of conflicts: the classics, and their evidence held against plain implementations."""

import itertools
import unittest

from reference import END, Grammar, count_trees, derives, language, random_grammar, seeds
from reference_tables import LrTable
from support import ask, command, refusal

DANGLING = "S -> i E t S | i E t S e S | a\nE -> b"
MERGED = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c"
ASSIGNMENT = "S -> V = E | E\nE -> V\nV -> x | * E"


def explain(grammar, **request):
    return ask("/compile", grammar=grammar, include=["rules", "states", "explanations"], **request)


def explanations(grammar, **request):
    return [conflict["explanation"] for conflict in explain(grammar, **request)["conflicts"]]


def grouping(grammar, text):
    """The input's tree, with a bracket for each node of several children."""
    def show(node):
        parts = [show(child) for child in node.get("children", [])] or [node.get("text", "")]
        return parts[0] if len(parts) == 1 else f"[{' '.join(filter(None, parts))}]"
    return show(ask("/parse", grammar=grammar, input=text, recovery="none")["tree"])


class Classics(unittest.TestCase):
    def test_dangling_else(self):
        [explanation] = explanations(DANGLING)
        self.assertEqual((explanation["cause"], explanation["pattern"]), ("ambiguity", "dangling_else"))
        for example in explanation["examples"]:
            self.assertEqual((" ".join(example["symbols"]), example["at"]), ("i E t i E t S e S", 7))
            self.assertEqual((" ".join(example["sentence"]), example["sentence_at"]), ("i b t i b t a e a", 7))
        [fix] = explanation["fixes"]
        self.assertEqual(ask("/compile", grammar=fix["grammar"])["conflicts"], [])
        self.assertEqual(grouping(fix["grammar"], "ibtibtaea"), "[i b t [i b t a e a]]")

    def test_dangling_else_as_an_optional_part(self):
        [explanation] = explanations("%token IF ELSE X\n%%\ns: IF s tail | X ;\ntail: | ELSE s ;\n")
        self.assertEqual(explanation["pattern"], "dangling_else")
        self.assertEqual(ask("/compile", grammar=explanation["fixes"][0]["grammar"])["conflicts"], [])

    def test_operators_are_one_problem_and_get_the_usual_ranks(self):
        answer = explain("E -> E * E | E - E | E ^ E | E + E | - E | ! E | ( E ) | id")
        self.assertEqual([len(group["conflicts"]) for group in answer["conflict_groups"]], [24])
        self.assertEqual({c["explanation"]["pattern"] for c in answer["conflicts"]}, {"precedence", "associativity"})
        fixed = answer["conflicts"][0]["explanation"]["fixes"][0]["grammar"]
        self.assertEqual(ask("/compile", grammar=fixed)["conflicts"], [])
        self.assertEqual(grouping(fixed, "a - b + - c * ! d ^ e ^ f"), "[[a - b] + [[- c] * [! [d ^ [e ^ f]]]]]")

    def test_a_new_operator_takes_its_place_among_the_declared_ones(self):
        text = "%left '<'\n%left '*'\n%%\ne : e '<' e | e '+' e | e '*' e | e '/' e | 'x' ;\n"
        fixed = explanations(text)[0]["fixes"][0]["grammar"]
        self.assertEqual(grouping(fixed, "x<x+x/x*x"), "[x < [x + [[x / x] * x]]]")

    def test_a_fix_only_adds_to_the_text(self):
        text = ("/* sums */\r\n%token IF ELSE X  // words\r\n%%\r\ns : IF s      { $$ = 1; }\r\n"
                "  | IF s ELSE s\r\n  | X ;\r\n%%\r\nint main;\r\n")
        fixed = explanations(text)[0]["fixes"][0]["grammar"]
        added = "%precedence BELOW_ELSE\r\n%precedence ELSE\r\n"
        self.assertEqual(fixed.replace(added, "").replace("%prec BELOW_ELSE ", ""), text)

    def test_every_notation_gets_its_fix(self):
        for grammar in ("E->E+E|E*E|id", "<e> ::= <e> '|' <e> | <e> \"&&\" <e> | x", "(1) E → E + E\n(2) E → n",
                        "E' -> E $\nE -> E , E | n", {"E": [["E", "+", "E"], ["n"]]}, ["E -> E + E", "  | n"],
                        "s ::= 'if' s ['else' s] | 'x'"):
            fixed = explanations(grammar)[0]["fixes"][0]["grammar"]
            self.assertEqual(ask("/compile", grammar=fixed)["conflicts"], [], fixed)

    def test_patterns(self):
        for grammar, pattern in (("S -> A x\nA -> B | C\nB -> b | ε\nC -> c | ε", "two_ways_to_be_empty"),
                                 ("L -> L I | I\nI -> a | ε", "optional_items"),
                                 ("S -> S S | ( S ) | ε", "optional_items"), ("S -> A\nA -> S | a", "cycle"),
                                 ("S -> a b | c | a b", "duplicate_rule")):
            self.assertIn(pattern, [explanation.get("pattern") for explanation in explanations(grammar)], grammar)

    def test_a_list_that_can_end_anywhere_is_no_dangling_else(self):
        self.assertEqual({e.get("pattern") for e in explanations("S -> A A\nA -> a A | ε")}, {None})

    def test_readings_that_group_alike_are_told_apart_by_name(self):
        [explanation] = explanations("S -> A | B | C\nA -> x\nB -> x\nC -> x")
        for part in "`S⟦A⟦x⟧⟧`", "`S⟦B⟦x⟧⟧`", "3 actions":
            self.assertIn(part, explanation["message"])

    def test_a_reading_names_only_the_phrases_that_differ(self):
        [explanation] = explanations("S -> A Z | B Z\nA -> ε\nB -> ε\nZ -> Y\nY -> y")
        self.assertIn("`S⟦A⟦ε⟧ y⟧`", explanation["message"])

    def test_an_end_marker_that_may_be_left_out_is_no_proof(self):
        [explanation] = explanations("%token END 0\n%%\ns: 'a' | 'a' END ;", algorithm="ll1")
        self.assertEqual(explanation["cause"], "undetermined")

    def test_a_mid_rule_action_is_named(self):
        self.assertIn("move the action", explanations("%%\ns: {f();} 'x' 'y' | 'x' 'z' ;")[0]["message"])

    def test_a_long_rule(self):
        [explanation] = explanations(f"S -> A | B\nA -> {'x ' * 20000}\nB -> {'x ' * 20000}")
        self.assertEqual([example["at"] for example in explanation["examples"]], [20000] * 2)

    def test_the_search_through_a_long_rule_ends_by_its_steps(self):
        for algorithm in ("lalr1", "ll1"):
            [explanation] = explanations(f"S -> {'a S ' * 100000}| a", algorithm=algorithm)
            self.assertEqual(len(explanation["examples"]), 2)

    def test_ll_causes_that_the_shortest_examples_do_not_show(self):
        for grammar, cause in (("E -> E + E | id", "ambiguity"), ("S -> if S | if S else S | x", "ambiguity"),
                               ("S -> A a\nA -> a | ε", "needs_more_lookahead")):
            self.assertEqual([e["cause"] for e in explanations(grammar, algorithm="ll1")], [cause])

    def test_other_algorithms_as_fixes(self):
        for grammar, algorithm, cause, better in ((MERGED, "lalr1", "merged_states", "ielr1"),
                                                  (MERGED, "slr1", "merged_states", "ielr1"),
                                                  (ASSIGNMENT, "slr1", "weak_lookahead", "lalr1"),
                                                  (ASSIGNMENT, "lr0", "weak_lookahead", "lalr1"),
                                                  ("E -> T + E | T\nT -> x", "lr0", "weak_lookahead", "slr1")):
            explanation = explanations(grammar, algorithm=algorithm)[0]
            self.assertEqual((explanation["cause"], explanation["fixes"][0]["algorithm"]), (cause, better))

    def test_how_much_lookahead_would_do(self):
        for middle, tokens in ("x", 2), ("X X", 3), ("L", None):
            grammar = f"S -> A {middle} y | B {middle} z\nA -> a\nB -> a\nX -> x\nL -> L x | x"
            [explanation] = explanations(grammar)
            self.assertEqual((explanation["cause"], explanation.get("lookahead")), ("needs_more_lookahead", tokens))

    def test_palindromes_are_not_called_ambiguous(self):
        for effort in 1, 3:
            causes = {e["cause"] for e in explanations("S -> a S a | b S b | ε", effort=effort)}
            self.assertEqual(causes, {"undetermined"})
        self.assertIn("effort", refusal("/compile", 400, grammar=DANGLING, effort=0)["message"])

    def test_a_statement_that_can_go_on_or_start_anew(self):
        """The proof needs a left context that lies many reductions up, past all the operators."""
        operators = "+ - * / < > and or".split()
        grammar = (f"%left {' '.join(operators)}\nblock -> block stat | ε\nstat -> id = exp | call\n"
                   f"exp -> {' | '.join(f'exp {o} exp' for o in operators)} | pre\n"
                   "pre -> id | ( exp ) | call\ncall -> pre ( exp )")
        self.assertEqual({explanation["cause"] for explanation in explanations(grammar)}, {"ambiguity"})

    def test_a_hash_has_no_text_to_fix(self):
        answer = ask("/compile", hash=explain(DANGLING)["hash"], include=["explanations"])
        explanation = answer["conflicts"][0]["explanation"]
        self.assertEqual((explanation["cause"], explanation["fixes"]), ("ambiguity", []))

    def test_ll_fixes(self):
        for grammar, pattern in (("E -> E + T | T\nT -> id | ( E )", "left_recursion"),
                                 ("S -> a b c | a b d | e", "common_prefix"),
                                 ("S -> A | B\nA -> C x\nB -> a y | b\nC -> a | c", None)):
            explanation = explanations(grammar, algorithm="ll1")[0]
            fixed = ask("/compile", grammar=explanation["fixes"][0]["grammar"], algorithm="ll1")
            self.assertEqual((explanation.get("pattern"), fixed["conflicts"]), (pattern, []))
            self.assertEqual(language(Grammar.of_answer(fixed), 5), language(Grammar.parse(grammar), 5))

    def test_ll_dangling_else(self):
        [explanation] = explanations("S -> i S P | a\nP -> e S | ε", algorithm="ll1")
        self.assertEqual((explanation["cause"], explanation["pattern"]), ("ambiguity", "dangling_else"))

    def test_the_command_draws_both_trees(self):
        done = command("compile", "-", stdin="E -> E + E | n")
        drawing = ("    E          E\n    ├─ E       ├─ E\n    ├─ +       │  ├─ E\n    └─ E       │  ├─ +\n"
                   "       ├─ E    │  └─ E\n       ├─ • +  ├─ • +\n       └─ E    └─ E\n")
        self.assertEqual(done.returncode, 1)
        self.assertIn(drawing, done.stdout)
        self.assertIn("Fix: Add `%left +`", done.stdout)


def spans_of(grammar, tree, start=0):
    """The leaves, and (rule, start, end) for each node, which must be an instance of its rule."""
    if "rule" not in tree:
        return [tree["symbol"]], []
    assert grammar.rules[tree["rule"]] == (tree["symbol"], tuple(child["symbol"] for child in tree["children"]))
    leaves, spans = [], []
    for child in tree["children"]:
        more, inner = spans_of(grammar, child, start + len(leaves))
        leaves, spans = leaves + more, spans + inner
    return leaves, spans + [(tree["rule"], start, start + len(leaves))]


class Nondeterministic:
    """An LR automaton that takes every action in every cell."""

    def __init__(self, grammar, algorithm):
        self.grammar, self.automaton = grammar, LrTable(Grammar(grammar.rules[1:]), algorithm).automaton

    def states_like(self, items):
        core = {(item["rule"], item["dot"]) for item in items}
        return [number for number, state in enumerate(self.automaton.states) if set(state) == core]

    def allows(self, state, action, token):
        rule = int(action[1:]) if action[0] == "r" else None
        return rule is None or token in self.automaton.states[state][rule, len(self.grammar.rules[rule][1])]

    def reduce(self, stack, rule):
        lhs, rhs = self.grammar.rules[rule]
        rest = stack[: len(stack) - len(rhs)]
        return (*rest, self.automaton.transitions[rest[-1]][lhs])

    def shift(self, stacks, token, reducing=True):
        """The stacks after the token; on the end marker, any that accept."""
        seen, todo = set(stacks), list(stacks) * reducing
        while todo:
            stack = todo.pop()
            for rule, dot in self.automaton.states[stack[-1]]:
                if rule and dot == len(self.grammar.rules[rule][1]) and len(stack) < 11:
                    todo += {self.reduce(stack, rule)} - seen
                    seen.add(self.reduce(stack, rule))
        if token == END:
            return {stack for stack in seen if (0, 1) in self.automaton.states[stack[-1]]}
        targets = ((stack, self.automaton.transitions[stack[-1]].get(token)) for stack in seen)
        return {(*stack, target) for stack, target in targets if target}

    def rests(self, prefix, action, token, length):
        """What can come after the action: whole rests of the input, and starts of that length."""
        stack = (0,)
        for symbol in prefix:
            stack += (self.automaton.transitions[stack[-1]][symbol],)
        reduces = action[0] == "r"
        rests = {(token,): self.shift({self.reduce(stack, int(action[1:])) if reduces else stack}, token, reduces)}
        for _ in range(length - 1):
            rests = {rest: stacks for rest, stacks in rests.items() if rest[-1] == END} | {
                (*rest, more): self.shift(stacks, more) for rest, stacks in rests.items() if stacks and rest[-1] != END
                for more in [*self.grammar.terminals, END]}
        return {rest for rest, stacks in rests.items() if stacks}


class Properties(unittest.TestCase):
    def check_example(self, grammar, token, example, predictive):
        leaves, spans = spans_of(grammar, example["tree"])
        self.assertEqual(leaves, example["symbols"])
        self.assertIn(leaves[example["at"]:][:1], [[token]] + [[]] * (example["action"][0] != "s"))
        if "rule" in example:
            self.assertIn((example["rule"], example["at"]), [(r, s if predictive else e) for r, s, e in spans])
        self.assertEqual([*example["sentence"], END][example["sentence_at"]], token)
        if len(example["sentence"]) < 16:
            self.assertTrue(derives(grammar, example["sentence"]))

    def check_ambiguity(self, grammar, examples):
        twins = [a for a, b in itertools.combinations(examples, 2) if a["tree"] != b["tree"] and
                 (a["symbols"], a["tree"]["symbol"], a["at"]) == (b["symbols"], b["tree"]["symbol"], b["at"])]
        self.assertTrue(twins)
        if len(twins[0]["sentence"]) < 12:
            self.assertGreater(count_trees(grammar, twins[0]["sentence"]), 1)

    def check_lookahead(self, machine, conflict):
        explanation = conflict["explanation"]
        tokens = explanation.get("lookahead", 9)
        prefix = explanation["examples"][-1]["symbols"][: explanation["examples"][-1]["at"]]
        rests = [machine.rests(prefix, action, conflict["token"], min(tokens, 4)) for action in conflict["actions"]]
        for first, second in itertools.combinations(rests, 2):
            self.assertEqual([rest for rest in first & second if tokens <= 4 or rest[-1] == END], [])

    def check_cause(self, lalr, canonical, answer, conflict):
        explanation, token, actions = conflict["explanation"], conflict["token"], conflict["actions"]
        items = answer["states"][conflict["state"]]["items"]
        possible = [action for action in actions if lalr.allows(lalr.states_like(items)[0], action, token)]
        real = any(sum(canonical.allows(s, a, token) for a in actions) > 1 for s in canonical.states_like(items))
        self.assertEqual([example["action"] for example in explanation["examples"]], possible)
        self.assertEqual(explanation["cause"] == "weak_lookahead", possible != actions)
        self.assertEqual(explanation["cause"] == "merged_states", possible == actions and not real)
        if explanation["cause"] == "ambiguity":
            self.check_ambiguity(lalr.grammar, explanation["examples"])
        if explanation["cause"] == "needs_more_lookahead":
            self.check_lookahead(lalr, conflict)

    def check_fixes(self, grammar, algorithm, answer):
        fixes = {str(fix): fix for conflict in answer["conflicts"] for fix in conflict["explanation"]["fixes"]}
        for fix in fixes.values():
            fixed = ask("/compile", grammar=fix.get("grammar", grammar.text()), include=["rules"],
                        algorithm=fix.get("algorithm", algorithm))
            self.assertEqual(not fixed["conflicts"], "No conflict is left" in fix["message"])
            if algorithm == "ll1":
                self.assertEqual(language(Grammar.of_answer(fixed), 4), language(grammar, 4))
            else:
                self.assertEqual(Grammar.of_answer(fixed).rules, grammar.rules)
            if "grammar" in fix and algorithm != "lr1":
                self.assertLessEqual(len(fixed["conflicts"]), len(answer["conflicts"]) - (algorithm != "ielr1"))
        grouped = sorted((i, number) for number, g in enumerate(answer["conflict_groups"]) for i in g["conflicts"])
        self.assertEqual(grouped, [(i, c["explanation"]["group"]) for i, c in enumerate(answer["conflicts"])])

    def test_lr(self):
        causes = set()
        for rng in seeds(150):
            grammar = random_grammar(rng, precedence=rng.random() < 0.3)
            algorithm = rng.choice(["lr0", "slr1", "lalr1", "lalr1", "ielr1", "lr1"])
            with self.subTest(grammar=grammar.text(), algorithm=algorithm):
                answer = explain(grammar.text(), algorithm=algorithm)
                lalr, canonical = Nondeterministic(grammar, "lalr1"), Nondeterministic(grammar, "lr1")
                for conflict in answer["conflicts"][:10]:
                    causes.add(conflict["explanation"]["cause"])
                    for example in conflict["explanation"]["examples"]:
                        self.check_example(grammar, conflict["token"], example, False)
                    self.check_cause(lalr, canonical, answer, conflict)
                self.check_fixes(grammar, algorithm, answer)
        self.assertLessEqual({"ambiguity", "weak_lookahead", "needs_more_lookahead", "undetermined"}, causes)

    def test_ll(self):
        for rng in seeds(100):
            grammar = random_grammar(rng)
            with self.subTest(grammar=grammar.text()):
                answer = explain(grammar.text(), algorithm="ll1")
                for conflict in answer["conflicts"]:
                    explanation = conflict["explanation"]
                    self.assertEqual([example["rule"] for example in explanation["examples"]], conflict["rules"])
                    for example in explanation["examples"]:
                        self.check_example(grammar, conflict["token"], example, True)
                    if explanation["cause"] == "ambiguity":
                        self.check_ambiguity(grammar, explanation["examples"])
                self.check_fixes(grammar, "ll1", answer)
