"""The cache changes how fast an answer comes, and never the answer. It stays within its caps."""

import concurrent.futures

from caches import PAIRS, CacheCase, numbered, uncached
from support import DATA, Daemon
from test_requests import substance

ALGORITHMS = ["lr0", "slr1", "lalr1", "ielr1", "lr1", "ll1"]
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


class Answers(CacheCase):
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
        for path in ["/compile", "/parse"]:
            with Daemon(db=self.db) as daemon:
                self.sql("DELETE FROM tables")
                misses += [(path, request, daemon.ask(path, **request)) for other, request in requests if other == path]
        with Daemon(db=self.db) as daemon:
            # The first of each comes from the file, and the others from memory.
            for path, request, miss in misses * 2:
                hit = daemon.ask(path, **request)
                self.assertEqual((miss["cached"], hit["cached"]), (False, True))
                self.assertEqual(substance(hit), substance(miss))
        self.assertEqual(self.sql("SELECT count(*), count(DISTINCT hash) FROM tables"), [(18, 3)])

    def test_a_hit_has_the_lines_of_the_text_just_sent(self):
        moved = "/* moved */\n\n" + CALCULATOR.replace(" | ", "\n | ").replace("f();", "g();")
        with Daemon(db=self.db) as daemon:
            first, second = (daemon.ask("/compile", grammar=grammar) for grammar in [CALCULATOR, moved])
        self.assertEqual((second["cached"], second["hash"]), (True, first["hash"]))
        self.assertEqual(substance(second), uncached(moved))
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

    def test_two_daemons_share_a_file_and_one_may_be_killed(self):
        with Daemon(db=self.db) as survivor:
            victim = Daemon(db=self.db)
            digest = self.store(victim, PAIRS)
            victim.process.kill()
            self.assertRaises(AssertionError, victim.stop)
            self.assertTrue(survivor.ask("/parse", hash=digest, input="bb")["cached"])

    def test_a_hit_in_memory_does_not_need_the_file(self):
        with Daemon(db=self.db) as daemon:
            digest = self.store(daemon, PAIRS)
            self.sql("UPDATE tables SET data = x'00'", "UPDATE grammars SET form = x'00'")
            self.assertTrue(daemon.ask("/compile", hash=digest)["cached"])
            self.assertNotIn("damaged", daemon.log())

    def test_all_that_was_answered_is_in_the_file_after_a_stop(self):
        with Daemon(db=self.db) as daemon, concurrent.futures.ThreadPoolExecutor(4) as pool:
            hashes = list(pool.map(lambda n: daemon.ask("/compile", grammar=numbered(n, 50000), include=[])["hash"],
                                   range(60)))
        self.assertEqual(list(self.files()), ["cache.db"])
        with Daemon(db=self.db) as daemon:
            self.assertTrue(all(daemon.ask("/compile", hash=digest, include=[])["cached"] for digest in hashes))


class Migration(CacheCase):
    """cache_v1.sql is a dump of the file that schema version 1 had after compiling SAMPLES with all ALGORITHMS."""

    def setUp(self):
        super().setUp()
        with self.connect() as connection:
            connection.executescript((DATA / "cache_v1.sql").read_text())

    def test_the_first_versions_file_opens_whole(self):
        hashes = [digest for digest, in self.sql("SELECT hash FROM grammars ORDER BY rowid")]
        with Daemon(db=self.db) as daemon, Daemon(db=":memory:") as fresh:
            for digest, (grammar, _) in zip(hashes, SAMPLES, strict=True):
                for algorithm in ALGORITHMS:
                    request = {"algorithm": algorithm, "include": ["table", "states", "resolved"]}
                    self.assertTrue(daemon.ask("/compile", hash=digest, **request)["cached"])
                    self.assertEqual(*(substance(each.ask("/compile", grammar=grammar, **request))
                                       for each in [daemon, fresh]))
            self.assertNotIn("cache:", daemon.log())

    def test_it_serves_while_a_lock_holds_up_the_migration(self):
        with self.connect() as holder:
            holder.execute("BEGIN IMMEDIATE")
            with Daemon(db=self.db) as daemon:
                self.assert_right(daemon, CALCULATOR, cached=True)
                digest = self.assert_right(daemon, PAIRS, cached=False)
                holder.execute("COMMIT")
                self.wait_until(lambda: self.holds(digest))
        self.assertGreater(self.sql("PRAGMA user_version"), [(1,)])
