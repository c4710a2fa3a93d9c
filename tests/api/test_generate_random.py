"""Parsers of random grammars print each token that they read, each action, error and discarded value. On valid and
broken input alike, ours must print what Bison's print."""

import os
import random

from support import codes, post
from workshop import Workshop

TOKENS = ["'a'", "'b'", "'c'", "D", '"ee"', "F"]
LETTERS = "abcdef"
NAMES = ["s", "t", "u", "v"]

PROLOGUE = r"""%{
#include <stdio.h>
#include <string.h>
#define YYINITDEPTH 4
#define YYMAXDEPTH 24
static char line[256], *next;
static int events;
#define EVENT() do { if (++events > 200) YYABORT; } while (0)
%}
%token F "f's" D
%token E "ee"
"""

EPILOGUE = r"""
int yylex(void)
{
    int c = *next ? *next++ : 0;
    yylval = (int)(next - line);
    LOCATE;
    printf(" read(%c)", c ? c : '$');
    return c == 'd' ? D : c == 'e' ? E : c == 'f' ? F : c == '!' ? YYerror : c == '?' ? 9999 : c ? c : -1;
}
void yyerror(const char *message) { printf(" error(%s, %d)", message, yychar); }
int main(void)
{
    while (fgets(next = line, sizeof line, stdin)) {
        int result;
        line[strcspn(line, "\n")] = 0;
        events = yynerrs = yylval = 0;
        LOCATE;
        printf("%s:", line);
        result = yyparse();
        printf(" => %d, %d errors\n", result, yynerrs);
    }
    return 0;
}
"""

EXTRAS = ["yyerrok;", "yyclearin;", "yyerrok; yyclearin;", "if (events % 3 == 0) YYERROR;",
          "if (events == 7) YYACCEPT;",
          "if (events == 9) YYABORT;"]


def action(rng, number, seen, locations):
    values = "".join(f" + ${i + 1}" for i, symbol in enumerate(seen))
    place = ' printf("@%d-%d", @$.first_column, @$.last_column);' if locations else ""
    extra = rng.choice(EXTRAS) if rng.random() < (0.6 if "error" in seen else 0.1) else ""
    return (f'{{ EVENT(); $$ = ({number}{values}) % 1000; printf(" r{number}=%d%s", $$, YYRECOVERING() ? "*" : "");'
            f"{place} {extra} }}")


def random_rules(rng):
    def side():
        choices = TOKENS * 2 + NAMES * 2 + ["error"] * 2
        return [rng.choice(choices) for _ in range(rng.choice([0, 1, 1, 2, 2, 3, 3, 4]))]
    return [(name, side()) for name in NAMES for _ in range(rng.randint(1, 4))]


def grammar_text(rng, rules):
    locations = rng.random() < 0.5
    lines = [PROLOGUE, "%locations" * locations,
             rng.choice(["", "%define parse.error verbose", "%define parse.error detailed"]),
             rng.choice(["", "", "", "%define lr.type ielr", "%define lr.type canonical-lr"]),
             rng.choice(["", "", "", "", "%define lr.default-reduction consistent"]),
             rng.choice(["", '%destructor { printf(" free(%d)", $$); } <>'])]
    lines += [f"{rng.choice(['%left', '%right', '%nonassoc'])} {token}"
              for token in rng.sample(TOKENS, rng.randint(0, 5))]
    lines.append("%%")
    for number, (name, side) in enumerate(rules):
        parts = list(side)
        if parts and rng.random() < 0.15:
            at = rng.randrange(len(parts))
            parts.insert(at, action(rng, 100 + number, parts[:at], locations))
        ending = action(rng, number, parts, locations) if not parts or rng.random() < 0.8 else ""
        lines.append(f"{name}: {' '.join(parts)} {ending};")
    locate = "yylloc.first_column = 10 * yylval; yylloc.last_column = 10 * yylval + 5" if locations else "(void)0"
    return "\n".join(lines) + "\n%%" + EPILOGUE.replace("LOCATE", locate)


def random_input(rng, rules):
    text, todo = "", ["s"]
    for _ in range(60):
        symbol = todo.pop() if todo else None
        if symbol in NAMES:
            todo += reversed(rng.choice([side for name, side in rules if name == symbol]))
        elif symbol:
            text += rng.choice(LETTERS) if symbol == "error" else LETTERS[TOKENS.index(symbol)]
    for _ in range(rng.choice([0, 0, 1, 1, 3])):
        at = rng.randint(0, len(text))
        text = text[:at] + rng.choice([*LETTERS, "", "", "!", "?"]) + text[at + rng.randint(0, 1):]
    return text


class RandomGrammars(Workshop):
    def test_parsers_act_as_bisons_do(self):
        rng, tried, printed = random.Random(8), 0, ""
        while tried < 24 * int(os.environ.get("SEEDS", "1")):
            rules = random_rules(rng)
            text = grammar_text(rng, rules)
            status, answer = post("/compile", {"grammar": text})
            if status != 200 or "cycle" in codes(answer):
                continue
            # With useless rules Bison 3.8.2 can lose LR(1) lookaheads, which it finds once those rules are deleted.
            if "lr.type" in text and any(rule.get("useless") for rule in answer["rules"]):
                continue
            tried += 1
            inputs = "".join(random_input(rng, rules) + "\n" for _ in range(150))
            printed += self.agree(text, [inputs], cflags=["-std=c99", "-Wall", "-Wextra", "-Werror"])[0]
        for sign in ["=> 0", "=> 1", "=> 2", "expecting", "free(", "*", "@"]:
            self.assertIn(sign, printed)
