"""The installed library, through programs that are built with pkg-config.

Figures and examples are those of Aho, Lam, Sethi and Ullman, Compilers, second edition."""

import re
import unittest

from shipping import ROOT, run, scratch, stage, staged
from support import ask

DECLARED, LR0, SLR1, LALR1, IELR1, LR1, LL1, GENERAL = range(8)
STOP, REPAIR, ERROR_TOKEN = range(3)
INVALID_GRAMMAR = 2

EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"
FIGURE_4_37 = """\
id:s5 (:s4 E:1 T:2 F:3
+:s6 $:acc
+:r2 *:s7 ):r2 $:r2
+:r4 *:r4 ):r4 $:r4
id:s5 (:s4 E:8 T:2 F:3
+:r6 *:r6 ):r6 $:r6
id:s5 (:s4 T:9 F:3
id:s5 (:s4 F:10
+:s6 ):s11
+:r1 *:s7 ):r1 $:r1
+:r3 *:r3 ):r3 $:r3
+:r5 *:r5 ):r5 $:r5"""
FIGURE_4_42 = """\
c:s3 d:s4 S:1 C:2
$:acc
c:s6 d:s7 C:5
c:s3 d:s4 C:8
c:r3 d:r3
$:r1
c:s6 d:s7 C:9
$:r3
c:r2 d:r2
$:r2"""


def environment():
    return {"PKG_CONFIG_PATH": str(staged("lib/pkgconfig")), "PKG_CONFIG_SYSROOT_DIR": str(stage()),
            "LD_LIBRARY_PATH": str(staged("lib"))}


def cells(rows):
    return [set(row.split()) for row in rows]


class Names(unittest.TestCase):
    def test_both_libraries_define_just_what_the_header_declares(self):
        declared = set(re.findall(r"\b(rightmost_\w+)\(", staged("include/rightmost.h").read_text()))
        self.assertIn("rightmost_table_build", declared)
        for flag, library in ("--extern-only", "librightmost.a"), ("--dynamic", "librightmost.so"):
            listing = run("nm", flag, "--defined-only", "--format=just-symbols", staged("lib") / library)
            self.assertEqual({name for name in listing.split() if not name.endswith(":")}, declared)

    def test_it_cannot_print_or_exit(self):
        listing = run("nm", "--undefined-only", staged("lib/librightmost.a"))
        self.assertIn("malloc", listing)
        self.assertNotRegex(listing, r"\b_*(v?f?printf|f?puts|f?write|perror|exit|abort|assert_fail)(_chk)?\b")

    def test_the_example_prints_what_the_page_says(self):
        blocks = dict(re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.S))
        folder = scratch()
        (folder / "example.c").write_text(blocks["c"])
        self.assertEqual(run("sh", "-c", blocks["sh"], cwd=folder, env=environment()), blocks["text"])


class SharedFromC(unittest.TestCase):
    compiler = ["cc", "-std=c99"]
    linking = []

    @classmethod
    def setUpClass(cls):
        cls.program = scratch() / "report"
        flags = run("pkg-config", "--cflags", "--libs", *cls.linking, "rightmost", env=environment()).split()
        run(*cls.compiler, "-Wall", "-Wextra", "-Wpedantic", "-Werror", ROOT / "tests/ship/report.c", "-o",
            cls.program, *flags)

    def report(self, *arguments):
        """The lines, by their first word."""
        lines = {}
        for line in run(self.program, *arguments, env=environment()).splitlines():
            word, _, rest = line.partition(" ")
            lines.setdefault(word, []).append(rest)
        return lines

    def test_it_is_linked_as_asked(self):
        self.assertEqual("[librightmost.so.0]" in run("readelf", "--dynamic", self.program), not self.linking)

    def test_rules_and_hash(self):
        text = "S -> a S\n | ε\nU -> u"
        report = self.report(DECLARED, text)
        self.assertEqual(report["rule"], ["0: S' -> S", "1: S -> a S", "2: S ->", "3: U -> u (useless)"])
        self.assertEqual(report["hash"], [ask("/compile", grammar=text)["hash"]])
        self.assertEqual((report["start"], report["notation"], report["algorithm"]), (["S"], ["1"], [str(LALR1)]))
        self.assertIn("warning unreachable grammar:3:1", report["diagnostic"])

    def test_the_books_lr_tables(self):
        self.assertEqual(cells(self.report(SLR1, EXPRESSIONS)["state"]), cells(FIGURE_4_37.splitlines()))
        self.assertEqual(cells(self.report(LR1, "S -> C C\nC -> c C | d")["state"]), cells(FIGURE_4_42.splitlines()))

    def test_each_algorithm_has_its_own_conflicts(self):
        assignments = "S -> L = R | R\nL -> * R | id\nR -> L"  # example 4.48: LALR(1), but not SLR(1)
        merged = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c"  # example 4.58: LR(1), but not LALR(1)
        self.assertEqual(self.report(SLR1, assignments)["conflict"], ["2 = s6 r5 takes s6"])
        self.assertNotIn("conflict", self.report(LALR1, assignments))
        self.assertEqual([line.split(" ", 1)[1] for line in self.report(LALR1, merged)["conflict"]],
                         ["d r5 r6 takes r5", "e r5 r6 takes r5"])
        self.assertNotIn("conflict", self.report(IELR1, merged))
        self.assertEqual(self.report(LR0, EXPRESSIONS)["conflict"], ["2 * s7 r2 takes s7", "9 * s7 r1 takes s7"])

    def test_a_yacc_file_chooses_its_algorithm(self):
        report = self.report(DECLARED, "%define lr.type ielr\n%expect 1\n%%\ns: 'a';")
        self.assertEqual((report["algorithm"], report["notation"]), ([str(IELR1)], ["4"]))
        self.assertEqual(report["diagnostic"], ["warning unmet_expect grammar:2:1"])

    def test_the_ll1_table_of_figure_4_18(self):
        report = self.report(LL1, "S -> i E t S S' | a\nS' -> e S | ε\nE -> b")
        self.assertCountEqual(cells(report["predict"]), cells(["S a:p2 i:p1", "S' e:p3 $:p4", "E b:p5"]))
        self.assertEqual(report["conflict"], ["S' e p3 p4 takes p3"])

    def test_the_parse_of_figure_4_38(self):
        tree = ["id `{}` 1:1", "F r6 0", "T r4 1", "* `*` 1:2", "id `{}` 1:3", "F r6 4", "T r3 2 3 5", "E r2 6",
                "+ `+` 1:4", "id `{}` 1:5", "F r6 9", "T r4 10", "E r1 7 8 11"]
        for algorithm in SLR1, GENERAL:
            for given, text in ("x*x+x", "x"), ("@id * id + id", "id"):
                self.assertEqual(self.report(algorithm, EXPRESSIONS, STOP, given)["node"],
                                 [node.format(text) for node in tree])

    def test_the_general_parser_counts_trees(self):
        self.assertEqual(self.report(GENERAL, "E -> E + E | n", STOP, "n+n+n+n+n")["trees"], ["14"])  # Catalan's

    def test_syntax_errors(self):
        stopped, repaired = (self.report(LALR1, EXPRESSIONS, recovery, "x +\n * y") for recovery in (STOP, REPAIR))
        self.assertEqual(stopped["error"], ["* `*` 2:2 expected ( id"])
        self.assertEqual(repaired["error"], stopped["error"])
        self.assertNotIn("node", stopped)
        self.assertEqual([node.split()[0] for node in repaired["node"] if node.endswith("inserted")], ["id"])
        self.assertEqual(self.report(LL1, "S -> a b", STOP, "a ?")["error"], ["? `?` 1:3 expected b"])
        lines = self.report(LALR1, "%%\ns: | s 'a' ';' | s error ';';", ERROR_TOKEN, "aa;a;")
        self.assertEqual([node.split()[1] for node in lines["node"] if node.startswith("s ")], ["r1", "r3", "r2"])

    def test_a_lex_file(self):
        report = self.report(LALR1, "S -> WORD", STOP, "ñandú", "%%\n[^ ]+ return WORD;\n")
        self.assertEqual(report["node"], ["WORD `ñandú` 1:1", "S r1 0"])

    def test_faults_come_with_their_place(self):
        faults = {"grammar:3:5": ["%%\ns: 'a'\n  | t;"], "lexer:2:": ["S -> A1", STOP, "", "%%\n(a ;"]}
        for place, arguments in faults.items():
            report = self.report(LALR1, *arguments)
            self.assertRegex(report["failure"][0], f"^{INVALID_GRAMMAR} .*line")
            self.assertRegex("\n".join(report["diagnostic"]), rf"error \w+ {place}")


class StaticFromCxx(SharedFromC):
    compiler = ["c++", "-std=c++11", "-static", "-x", "c++"]
    linking = ["--static"]
