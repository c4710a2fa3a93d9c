"""The cache changes how fast an answer comes, and never the answer."""

import concurrent.futures
import contextlib
import json
import sqlite3
import tempfile
import unittest
from pathlib import Path

from support import Daemon, command
from test_requests import substance

ALGORITHMS = ["lr0", "slr1", "lalr1", "ielr1", "lr1", "ll1"]
PAIRS = "S -> B B\nB -> a B | b"
# Conflicts that are settled and that are left, a useless rule, an unmet %expect, an alias and a mid-rule action.
CALCULATOR = """%token NUM IF "if" ELSE UNUSED
%nonassoc '<'
%left '+'
%expect 7
%%
s: "if" e { f(); } s | "if" e s ELSE s | e | %empty;
e: e '+' e | e '<' e | NUM;
lost: lost NUM;
"""
SAMPLES = [(CALCULATOR, ["1 + 2 < 3", "1 < 2 < 3"]),
           ("%token N /#\\d+/\n%ignore /;.*/\nL ::= N (',' N)*", ["#1,#2 ;", "#"]),
           ("S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c", ["ace", "acd"])]


def exponential(n):
    """A state for each set of the letters that have been seen."""
    return [f"S -> X{i}" for i in range(n)] + [f"X{i} -> " + (f"b{i}" if i == j else f"a{j} X{i}")
                                               for i in range(n) for j in range(n)]


def uncached(path, **request):
    done = command("request", path, stdin=json.dumps(request))
    assert done.returncode == 0, done.stdout
    return substance(json.loads(done.stdout))


class Cache(unittest.TestCase):
    def setUp(self):
        self.db = Path(self.enterContext(tempfile.TemporaryDirectory())) / "cache.db"

    def sql(self, *statements):
        with contextlib.closing(sqlite3.connect(self.db, timeout=60)) as connection, connection:
            return [connection.execute(statement).fetchall() for statement in statements][-1]

    def test_a_hit_after_a_restart_equals_the_miss(self):
        requests = []
        for grammar, inputs in SAMPLES:
            for algorithm in ALGORITHMS:
                common = {"grammar": grammar, "algorithm": algorithm}
                requests.append(("/compile", common | {"include": ["rules", "table", "states", "resolved"]}))
                requests.append(("/parse", common | {"inputs": inputs, "recovery": "none",
                                                     "include": ["tree", "derivation", "trace", "tokens", "nodes",
                                                                 "rules"]}))
        misses = []
        with Daemon(db=self.db) as daemon:
            for path, request in requests:
                self.sql("DELETE FROM tables" if path == "/parse" else "SELECT 1")
                misses.append(daemon.ask(path, **request))
            for path, request in requests:
                daemon.ask(path, **request)
        with Daemon(db=self.db) as daemon:
            for (path, request), miss in zip(requests, misses):
                hit = daemon.ask(path, **request)
                self.assertEqual((miss["cached"], hit["cached"]), (False, True))
                self.assertEqual(substance(hit), substance(miss))
        self.assertEqual(self.sql("SELECT count(*), count(DISTINCT hash) FROM tables"), [(18, 3)])

    def test_a_hit_has_the_lines_of_the_text_just_sent(self):
        moved = "/* moved */\n\n" + CALCULATOR.replace(" | ", "\n | ").replace("f();", "g();")
        with Daemon(db=self.db) as daemon:
            first, second = (daemon.ask("/compile", grammar=grammar) for grammar in [CALCULATOR, moved])
        self.assertEqual((second["cached"], second["hash"]), (True, first["hash"]))
        self.assertEqual(substance(second), uncached("/compile", grammar=moved))
        self.assertNotEqual(first["rules"], second["rules"])

    def test_a_hash_alone_serves_after_a_restart_and_for_any_algorithm(self):
        with Daemon(db=self.db) as daemon:
            hashes = [daemon.ask("/compile", grammar=grammar)["hash"] for grammar, _ in SAMPLES]
        with Daemon(db=self.db) as daemon:
            for digest, (grammar, inputs) in zip(hashes, SAMPLES):
                for algorithm in ALGORITHMS + ["general"]:
                    request = {"inputs": inputs, "algorithm": algorithm, "recovery": "none"}
                    answer = daemon.ask("/parse", hash=digest.upper(), **request)
                    self.assertEqual(answer["results"], daemon.ask("/parse", grammar=grammar, **request)["results"])
                    self.assertNotIn("notation", answer)
                self.assertFalse(any("line" in rule for rule in daemon.ask("/compile", hash=digest)["rules"]))
            self.assertEqual(daemon.refusal("/parse", 404, hash="f" * 64, input="")["code"], "unknown_hash")
            daemon.refusal("/compile", 400, hash=hashes[0], start="e")

    def test_equal_requests_in_flight_compile_once(self):
        with Daemon("--workers", 4) as daemon, concurrent.futures.ThreadPoolExecutor(8) as pool:
            # The largest outgrows the fast lane.
            for size in [2, 6, 12]:
                request = {"grammar": exponential(size), "algorithm": "lr1", "include": []}
                answers = list(pool.map(lambda fields: daemon.ask("/compile", **fields), [request] * 8))
                self.assertEqual(sorted(answer["cached"] for answer in answers), [False] + [True] * 7)
                self.assertEqual([substance(answer) for answer in answers], [substance(answers[0])] * 8)

    def test_a_build_that_fails_holds_up_none_of_its_equals(self):
        grammar = exponential(20)
        with Daemon("--max-steps", 12) as daemon, concurrent.futures.ThreadPoolExecutor(4) as pool:
            for error in pool.map(lambda _: daemon.refusal("/compile", 422, grammar=grammar, algorithm="lr1"),
                                  range(4)):
                self.assertEqual(error["limit"], "steps")

    def test_a_damaged_table_is_built_again(self):
        with Daemon(db=self.db) as daemon:
            expected = substance(daemon.ask("/compile", grammar=PAIRS))
            daemon.ask("/compile", grammar=PAIRS, algorithm="lr1")
            for damage in ["data = zeroblob(length(data))", "data = substr(data, 1, 20)", "data = x''", "data = 7",
                           "checksum = 'x'", "engine = engine + 1",
                           "(data, checksum) = (SELECT data, checksum FROM tables WHERE algorithm = 'lr1')"]:
                with self.subTest(damage=damage):
                    self.sql(f"UPDATE OR REPLACE tables SET {damage} WHERE algorithm = 'lalr1'")
                    for cached in [False, True]:
                        answer = daemon.ask("/compile", grammar=PAIRS)
                        self.assertEqual((answer["cached"], substance(answer)), (cached, expected))
            self.assertIn("damaged", daemon.log())

    def test_a_damaged_grammar_is_unknown_until_it_is_sent_again(self):
        with Daemon(db=self.db) as daemon:
            digest = daemon.ask("/compile", grammar=PAIRS)["hash"]
            for damage in ["zeroblob(length(form))", "x''", "'text'"]:
                self.sql(f"UPDATE grammars SET form = {damage}")
                daemon.refusal("/parse", 404, hash=digest, input="bb")
                daemon.ask("/compile", grammar=PAIRS)
                self.assertTrue(daemon.ask("/parse", hash=digest, input="bb")["accepted"])

    def assert_caches(self, daemon):
        first, second = (daemon.ask("/compile", grammar=PAIRS) for _ in range(2))
        self.assertEqual((first["cached"], second["cached"]), (False, True))
        self.assertTrue(daemon.ask("/parse", hash=first["hash"], input="bb")["accepted"])

    def assert_left_alone(self, cause):
        before = self.db.read_bytes()
        with Daemon(db=self.db) as daemon:
            self.assert_caches(daemon)
            self.assertIn(cause, daemon.log())
        self.assertEqual((self.db.read_bytes(), list(self.db.parent.iterdir())), (before, [self.db]))

    def test_a_file_that_is_no_database_is_left_alone(self):
        for content in ["my thesis\n" * 1000, "short", "x"]:
            self.db.write_text(content)
            self.assert_left_alone("cannot use")

    def test_another_programs_database_is_left_alone(self):
        self.sql("CREATE TABLE grades (name, grade)")
        self.assert_left_alone("another program")

    def test_a_newer_versions_file_is_left_alone(self):
        Daemon(db=self.db).stop()
        self.sql("PRAGMA user_version = 1000")
        self.assert_left_alone("newer")

    def test_a_path_that_cannot_be_opened_gives_a_cache_in_memory(self):
        with Daemon(db=self.db / "missing" / "cache.db") as daemon:
            self.assert_caches(daemon)

    def test_damaged_pages_do_not_end_the_caching(self):
        def overwrite(content):
            return content[:4096] + b"\xAA" * (len(content) - 4096)

        for damage in [overwrite, lambda content: content[:5000]]:
            self.db.unlink(missing_ok=True)
            with Daemon(db=self.db) as daemon:
                daemon.ask("/compile", grammar=PAIRS)
            self.db.write_bytes(damage(self.db.read_bytes()))
            with Daemon(db=self.db) as daemon:
                self.assert_caches(daemon)

    def test_two_daemons_share_a_file_and_one_may_be_killed(self):
        with Daemon(db=self.db) as survivor:
            victim = Daemon(db=self.db)
            digest = victim.ask("/compile", grammar=PAIRS)["hash"]
            victim.process.kill()
            self.assertRaises(AssertionError, victim.stop)
            self.assertTrue(survivor.ask("/parse", hash=digest, input="bb")["cached"])
