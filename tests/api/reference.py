"""Grammars, random ones, and what the definitions say about them. Plain and slow, and shares nothing with the product.

The tables and their parsers are in reference_tables.py.
"""

import functools
import itertools
import math
import os
import random

END = "$"
ASSOCIATIVITIES = ("left", "right", "nonassoc", "precedence")


def grow(step):
    """The least set that holds all that `step` makes of it."""
    found = set()
    while new := set(step(found)) - found:
        found |= new
    return found


class Grammar:
    """`rules` are pairs of a left side and a tuple, with rule 0 added in front. `levels` are pairs of an associativity
    and its tokens, the weakest first. `precs` has the %prec token of a rule's number."""

    def __init__(self, rules, levels=(), precs=None, start=None):
        self.start = start or rules[0][0]
        self.rules = [("<accept>", (self.start,))] + [(lhs, tuple(rhs)) for lhs, rhs in rules]
        self.levels, self.precs = list(levels), precs or {}
        self.nonterminals = list(dict.fromkeys(lhs for lhs, _ in rules))
        mentioned = [token for _, tokens in self.levels for token in tokens] + [s for _, rhs in rules for s in rhs]
        self.terminals = [symbol for symbol in dict.fromkeys(mentioned) if symbol not in self.nonterminals]

        self.nullable = grow(lambda known: (lhs for lhs, rhs in self.rules if known.issuperset(rhs)))
        self.productive = grow(lambda known: self.terminals + [lhs for lhs, rhs in self.rules if known >= set(rhs)])
        productive = [n for n, (_, rhs) in enumerate(self.rules) if self.productive.issuperset(rhs)]
        self.reachable = self.reach(productive)
        self.useful = [n for n in productive if self.rules[n][0] in self.reachable]
        self.all = range(len(self.rules))

    @classmethod
    def parse(cls, text, **rest):
        """From lines such as `S -> a S | ε`, with a space around every symbol."""
        lines = [line.split(" -> ") for line in text.strip().splitlines()]
        sides = [(lhs.strip(), side.split()) for lhs, body in lines for side in body.split(" | ")]
        return cls([(lhs, [] if rhs == ["ε"] else rhs) for lhs, rhs in sides], **rest)

    @classmethod
    def of_answer(cls, answer):
        """From the `rules` of an answer."""
        return cls([(rule["lhs"], rule["rhs"]) for rule in answer["rules"][1:]], start=answer["rules"][0]["rhs"][0])

    def reach(self, numbers):
        return grow(lambda known: ["<accept>"] + [s for n in numbers if self.rules[n][0] in known
                                                  for s in self.rules[n][1]])

    def rules_of(self, symbol):
        """The numbers of its useful rules."""
        return [n for n in self.useful if self.rules[n][0] == symbol]

    def lines(self, arrow, empty, close):
        yield from (f"%{assoc} {' '.join(tokens)}" for assoc, tokens in self.levels)
        yield "%%" if close else ""
        for number, (lhs, rhs) in list(enumerate(self.rules))[1:]:
            prec = f" %prec {self.precs[number]}" if number in self.precs else ""
            yield f"{lhs} {arrow} {' '.join(rhs) or empty}{prec}{close}"

    def text(self):
        """In the textbook's notation. The first rule must be the start symbol's."""
        return "\n".join(self.lines("->", "ε", "")).strip()

    def yacc(self):
        tokens = f"%token {' '.join(self.terminals)}\n" if self.terminals else ""
        return tokens + "\n".join(self.lines(":", "%empty", " ;")) + "\n"

    __str__ = text


def seeds(count):
    """A generator of random numbers for each seed. SEEDS=50 in the environment runs fifty times as many."""
    return (random.Random(seed) for seed in range(int(count * float(os.environ.get("SEEDS", 1)))))


def random_grammar(rng, nonterminals=4, terminals=3, precedence=False, longest=4):
    """Of at most so many symbols, and with a sentence. Empty rules, cycles and useless symbols are all common."""
    while True:
        names = "SABCDEFGH"[: rng.randint(1, nonterminals)]
        tokens = "abcdefgh"[: rng.randint(min(2, terminals), terminals)]
        empty, terminal = rng.choice([0, 0.1, 0.25]), rng.choice([0.4, 0.6, 0.75])
        rules = []
        for lhs in names:
            for _ in range(rng.randint(1, 3)):
                length = 0 if rng.random() < empty else rng.randint(1, longest)
                rules.append((lhs, [rng.choice(tokens if rng.random() < terminal else names) for _ in range(length)]))
        if rng.random() < 0.2:
            rules[1:] = rng.sample(rules[1:], len(rules) - 1)
        grammar = Grammar(rules)
        if grammar.start in grammar.productive:
            return with_random_precedence(rng, grammar) if precedence else grammar


def with_random_precedence(rng, grammar):
    ranked = [token for token in rng.sample(grammar.terminals, len(grammar.terminals)) if rng.random() < 0.8]
    levels = []
    for token in ranked:
        if not levels or rng.random() < 0.7:
            levels.append((rng.choice(ASSOCIATIVITIES), []))
        levels[-1][1].append(token)
    precs = {number: rng.choice(ranked) for number in grammar.all[1:] if ranked and rng.random() < 0.25}
    return Grammar(grammar.rules[1:], levels, precs)


class Sets:
    """FIRST and FOLLOW over the rules of those numbers, by iteration. Neither holds ε."""

    def __init__(self, grammar, numbers):
        self.grammar = grammar
        rules = [grammar.rules[n] for n in numbers]
        self.first = {s: {s} for s in [*grammar.terminals, END]} | {lhs: set() for lhs, _ in grammar.rules}
        self.follow = {symbol: set() for symbol in self.first} | {"<accept>": {END}}
        reached, size = grammar.reach(numbers), None
        while size != (size := sum(map(len, [*self.first.values(), *self.follow.values()]))):
            for lhs, rhs in rules:
                self.first[lhs] |= self.first_of(rhs)
                for i, symbol in enumerate(rhs if lhs in reached else ()):
                    self.follow[symbol] |= self.first_of(rhs[i + 1 :], self.follow[lhs])

    def first_of(self, symbols, behind=()):
        """With the tokens `behind`, if all of the symbols can vanish."""
        found = set()
        for symbol in symbols:
            found |= self.first[symbol]
            if symbol not in self.grammar.nullable:
                return found
        return found | set(behind)

    def select(self, number):
        lhs, rhs = self.grammar.rules[number]
        return self.first_of(rhs, self.follow[lhs])


def self_deriving(grammar, alone):
    """The nonterminals with A ⇒+ A α: the left-recursive ones; with `alone`, those with A ⇒+ A."""
    steps = {(lhs, symbol) for lhs, rhs in grammar.rules for i, symbol in enumerate(rhs)
             if grammar.nullable.issuperset(rhs[:i] + (rhs[i + 1 :] if alone else ()))}
    closure = grow(lambda known: steps | {(a, d) for a, b in known for c, d in steps if b == c})
    return {a for a, b in closure if a == b}


def strings(tokens, longest):
    """Every tuple of the tokens up to that length, the shortest first."""
    return [string for length in range(longest + 1) for string in itertools.product(tokens, repeat=length)]


def language(grammar, longest):
    """The set of the sentences up to that length."""
    derived = {s: {(s,)} for s in grammar.terminals} | {lhs: set() for lhs, _ in grammar.rules}
    size = None
    while size != (size := sum(map(len, derived.values()))):
        for lhs, rhs in (grammar.rules[n] for n in reversed(grammar.useful)):
            heads = {()}
            for symbol in rhs:
                fitting = [[tail for tail in derived[symbol] if len(tail) <= room] for room in range(longest + 1)]
                heads = {head + tail for head in heads for tail in fitting[longest - len(head)]}
            derived[lhs] |= heads
    return derived[grammar.start]


def spans(grammar, sentence, open_end=False):
    """By symbol and place, the places up to which the symbol derives the sentence. With `open_end`, anything at all
    may follow the sentence, and lies at its end."""
    last = len(sentence)
    ends = {symbol: [set() for _ in range(last + 1)] for symbol in ["<accept>", *grammar.nonterminals]}
    for token in grammar.terminals:
        ends[token] = [{i + 1} if sentence[i] == token else set() for i in range(last)]
        ends[token].append({last} if open_end else set())
    for start in range(last, -1, -1):
        size = None
        while size != (size := sum(len(by_place[start]) for by_place in ends.values())):
            for lhs, rhs in (grammar.rules[n] for n in reversed(grammar.useful)):
                places = {start}
                for symbol in rhs:
                    places = {end for place in places for end in ends[symbol][place]}
                ends[lhs][start] |= places
    return ends


def derives(grammar, sentence):
    """Whether the sequence of terminals is a sentence."""
    return len(sentence) in spans(grammar, sentence)[grammar.start][0]


def is_prefix(grammar, tokens):
    """Whether some sentence starts with them."""
    return len(tokens) in spans(grammar, tokens, open_end=True)[grammar.start][0]


def first_error(grammar, tokens):
    """The place of the first token that no sentence goes on with, and the set of those that could stand there."""
    place = next((i for i in range(len(tokens)) if not is_prefix(grammar, tokens[: i + 1])), len(tokens))
    expected = {token for token in grammar.terminals if is_prefix(grammar, [*tokens[:place], token])}
    return place, expected | ({END} if derives(grammar, tokens[:place]) else set())


def count_trees(grammar, sentence):
    """math.inf where a symbol of one of its trees derives itself."""
    ends, open_nodes = spans(grammar, sentence), set()

    def splits(rhs, start, end):
        if not rhs:
            return [[]] if start == end else []
        return [[(rhs[0], start, middle), *rest] for middle in ends[rhs[0]][start] if middle <= end
                for rest in splits(rhs[1:], middle, end)]

    @functools.cache
    def count(node):
        if node[0] in grammar.terminals:
            return 1
        if node in open_nodes:
            return math.inf
        open_nodes.add(node)
        return sum(math.prod(map(count, children)) for number in grammar.rules_of(node[0])
                   for children in splits(grammar.rules[number][1], *node[1:]))

    return count((grammar.start, 0, len(sentence)))


def random_sentence(rng, grammar, size=8):
    """Takes rules at random for about `size` steps, and then those that end soonest."""
    soonest = dict.fromkeys(grammar.terminals)
    while ready := {lhs: rhs for lhs, rhs in grammar.rules if lhs not in soonest and soonest.keys() >= set(rhs)}:
        soonest |= ready
    sentence, todo = [], [grammar.start]
    while todo:
        symbol = todo.pop()
        if symbol in grammar.terminals:
            sentence.append(symbol)
            continue
        size -= 1
        todo += reversed(grammar.rules[rng.choice(grammar.rules_of(symbol))][1] if size > 0 else soonest[symbol])
    return sentence


def random_inputs(rng, grammar, count, longest=9):
    """Sentences, and sentences with a token inserted, deleted or replaced."""
    inputs = [[]]
    for _ in range(count):
        tokens = random_sentence(rng, grammar, rng.randint(1, 10))[:longest]
        if rng.random() < 0.5 and grammar.terminals:
            place = rng.randint(0, len(tokens))
            tokens[place : place + rng.randint(0, 1)] = rng.choices(grammar.terminals, k=rng.randint(0, 1))
        inputs += [tokens] if tokens not in inputs else []
    return inputs


def shape(tree):
    """An answer's tree as nested tuples: a leaf is its symbol, and a node is its rule and then its children."""
    return (tree["rule"], *map(shape, tree["children"])) if "rule" in tree else tree["symbol"]


def leaves(grammar, node, symbol=None):
    """The frontier of a shape, which must be a tree of the symbol, or else of the start symbol."""
    symbol = symbol or grammar.start
    if isinstance(node, str):
        assert node == symbol and node in grammar.terminals, f"the leaf {node} stands for {symbol}"
        return [node]
    lhs, rhs = grammar.rules[node[0]]
    assert lhs == symbol and len(rhs) == len(node) - 1, f"{node} is no tree of {symbol}"
    return [leaf for child, own in zip(node[1:], rhs) for leaf in leaves(grammar, child, own)]


def derivation(grammar, node, kind):
    """The `rightmost` or `leftmost` derivation of a shape, as in an answer."""
    form, rules, forms = [node], [], []
    while True:
        forms.append([part if isinstance(part, str) else grammar.rules[part[0]][0] for part in form])
        places = [i for i, part in enumerate(form) if not isinstance(part, str)]
        if not places:
            return {"kind": kind, "rules": rules, "forms": forms}
        place = places[-1 if kind == "rightmost" else 0]
        rules.append(form[place][0])
        form[place : place + 1] = form[place][1:]
