"""The format `recursive-descent`."""

import itertools
import random

from support import ask, post, refusal
from workshop import BISON, STRICT, Workshop

EXPRESSIONS = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id"
EACH_LINE = r"""
#include <stdio.h>
static char line[99], *next;
int yylex(void) { return *next == '\n' ? 0 : *next++; }
void yyerror(const char *message) { (void)message; }
int main(void) { while (fgets(next = line, sizeof line, stdin)) putchar('0' + yyparse()); return 0; }
"""


def descent(grammar):
    return ask("/export", grammar=grammar, format="recursive-descent")["content"]


def cause(grammar):
    return refusal("/export", 422, grammar=grammar, format="recursive-descent")["diagnostics"][0]


class Descent(Workshop):
    def test_the_books_expressions(self):
        self.write("p.c", descent(EXPRESSIONS))
        for name in ["E", "E_prime", "T", "T_prime", "F"]:
            self.assertIn(f"static void parse_{name}(void)\n{{", self.read("p.c"))
        self.do("cc", *STRICT, "-O2", "-DYYMAIN", "-o", "p", "p.c")
        self.assertEqual(self.do("./p", stdin="a + b * (c + d)"), "accepted\n")
        self.assertEqual(self.attempt("./p", stdin="a + * b").stderr, "1:5: syntax error, expecting '(' or id\n")

    def test_random_grammars_accept_what_bisons_parsers_do(self):
        rng, tried = random.Random(3), 0
        words = "".join("".join(word) + "\n" for size in range(7) for word in itertools.product("abc", repeat=size))
        while tried < 8:
            rules = [f"{name}: {' '.join(rng.choices([*map(repr, 'abc'), *'stu'], k=rng.randint(0, 3)))};"
                     for name in "stu" for _ in range(rng.randint(1, 3))]
            grammar = "%define lr.type canonical-lr\n%%\n" + "\n".join(rules) + "\n%%" + EACH_LINE
            status, answer = post("/export", {"grammar": grammar, "format": "recursive-descent"})
            if status != 200 or answer["content"].count("case '") < 4:
                continue
            tried += 1
            self.write("p.c", answer["content"])
            self.do("cc", *STRICT, "-o", "p", "p.c")
            self.assertEqual(self.do("./p", stdin=words), self.do(self.build("theirs", grammar, BISON), stdin=words),
                             grammar)

    def test_actions_run_as_in_yacc_whatever_the_users_names(self):
        grammar = r"""%{
        #include <stdio.h>
        static int match, peek;
        %}
        %union { int n; }
        %token <n> DIGIT
        %type <n> e
        %%
        lines: | e '\n' { printf("%d\n", $e); } lines | 'q' { YYACCEPT; } | 'x' { YYABORT; };
        e: DIGIT | '+' e[a] e[b] { $$ = $a + $b; } | '-' { $<n>$ = ++match + peek; } e { $$ = -$3 * $<n>2; };
        %%
        int yylex(void) { int c = getchar(); yylval.n = c - '0'; return c >= '0' && c <= '9' ? DIGIT : c; }
        void yyerror(const char *message) { (void)message; puts("error"); }
        int main(void) { return yyparse(); }"""
        self.write("p.c", descent(grammar))
        self.do("cc", *STRICT, "-O2", "-o", "p", "p.c")
        theirs = self.build("theirs", grammar, BISON)
        for text in ["+1-2\n-+34\n", "1\n+\n", "1\nq(", "x"]:
            ours, wanted = self.attempt("./p", stdin=text), self.attempt(theirs, stdin=text)
            self.assertEqual((ours.returncode, ours.stdout), (wanted.returncode, wanted.stdout))

    def test_a_conflict_is_refused_with_the_transformation_that_helps(self):
        for grammar, line, words in [("E -> T\n | E + T\nT -> id", 2,
                                      ["left-recursive `E`", "`remove_left_recursion` makes"]),
                                     ("S -> a b | a c", 1, ["first/first conflict on `a`", "`left_factor` makes"]),
                                     ("S -> i S | i S e S | a", 1, ["`left_factor` helps, but leaves a conflict"]),
                                     ("S -> A a\nA -> a | ε", 2, ["first/follow", "neither"])]:
            error = cause(grammar)
            self.assertEqual((error["code"], error["line"]), ("not_ll1", line))
            for part in words:
                self.assertIn(part, error["message"])

    def test_what_needs_yaccs_stack_is_refused_by_name(self):
        for grammar, name in [("%%\ns: 'a' | error;", "`error`"), ("%%\ns: 'a' { $0; };", "`$0`"),
                              ("%%\ns: 'a' { @1; };", "`@1`"),
                              ("%locations\n%%\ns: 'a';", "`%locations`"), ("%%\ns: 'a' { yyerrok; };", "`yyerrok`")]:
            self.assertIn(name, cause(grammar)["message"])
