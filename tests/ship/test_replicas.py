"""Two replicas behind the real HAProxy, with the shipped configuration, all on loopback."""

import collections
import contextlib
import http.client
import itertools
import json
import os
import re
import select
import socket
import socketserver
import ssl
import struct
import subprocess
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

from shipping import DEPLOY, SEVEN_STATES, check_service, connect, fetch, run, scratch, serving, wait_until
from support import BINARY

HAPROXY = ["haproxy", "-db", "-f", DEPLOY / "replicas/haproxy.cfg"]
SITE = "grammars.example"
ADDRESSES = "127.0.0.2", "127.0.0.3"
CLIENTS = [f"127.0.1.{i}" for i in range(1, 65)]


class NameServer(socketserver.BaseRequestHandler):
    """Gives the replicas' addresses for any name, as the DNS of Compose and Kubernetes does for theirs."""

    def handle(self):
        query, channel = self.request
        question = query[12:query.index(0, 12) + 5]
        records = [struct.pack("!HHHIH", 0xC00C, 1, 1, 30, 4) + socket.inet_aton(address)
                   for address in ADDRESSES if question.endswith(b"\0\1\0\1")]
        header = query[:2] + struct.pack("!5H", 0x8180, 1, len(records), 0, 0)
        channel.sendto(header + question + b"".join(records), self.client_address)


class Case(unittest.TestCase):
    def start_replica(self, address, port, flags):
        command = [BINARY, "serve", "--host", address, "--port", port, "--db", scratch() / "cache.db",
                   "--max-seconds", 0, "--trusted-proxies", "127.0.0.1", "--allow-hosts", SITE, *flags]
        return self.enterContext(serving(command))

    def start(self, *flags, **variables):
        first = self.start_replica(ADDRESSES[0], 0, flags)
        self.replicas = [first, self.start_replica(ADDRESSES[1], first.port, flags)]
        self.log_path = scratch() / "log"
        # The proxy is handed its socket, so no other program can take the port in between.
        with socket.create_server(("127.0.0.1", 0)) as listener, open(self.log_path, "wb") as log:
            self.port = listener.getsockname()[1]
            variables |= {"PATH": f"{os.environ['PATH']}:/usr/sbin", "PROXY_BIND": f"fd@{listener.fileno()}",
                          "REPLICA_1": f"{ADDRESSES[0]}:{first.port}", "REPLICA_2": f"{ADDRESSES[1]}:{first.port}",
                          "REPLICA_PORT": str(first.port)}
            proxy = subprocess.Popen(HAPROXY, env=variables, pass_fds=[listener.fileno()], stdout=log, stderr=log)
        self.addCleanup(proxy.wait)
        self.addCleanup(proxy.kill)

    def client(self, address=CLIENTS[0]):
        return connect(self.port, source_address=(address, 0))

    def logged(self, pattern):
        return len(re.findall(pattern, self.log_path.read_text()))

    def send(self, address, path, request=None, headers=None):
        """It returns once the proxy is done with the request, which would else count as load on its replica."""
        before = self.logged("client=")
        with contextlib.closing(self.client(address)) as connection:
            response = fetch(connection, path, request, headers)
        wait_until(lambda: self.logged("client=") > before, "the proxy's log")
        return response

    def send_directly(self, index, path, request=None):
        with contextlib.closing(http.client.HTTPConnection(ADDRESSES[index], self.replicas[0].port)) as connection:
            return fetch(connection, path, request)

    def metric(self, index, name):
        """The sum of the replica's samples whose names start so."""
        lines = self.send_directly(index, "/metrics").body.decode().splitlines()
        return sum(float(line.split()[-1]) for line in lines if line.startswith(name))

    def compiles(self, index):
        return self.metric(index, 'rightmost_requests_total{path="/compile"')

    def client_of(self, index):
        """The address of a client whom the proxy gives to that replica."""
        attempts = enumerate(itertools.cycle(CLIENTS))

        def attempt():
            serial, address = next(attempts)
            answer = json.loads(self.send(address, "/compile", {"grammar": f"S -> probe_{index}_{serial} S | ε"}).body)
            arrived = "hash" in answer and self.send_directly(index, "/compile", {"hash": answer["hash"]}).status == 200
            return arrived and address
        return wait_until(attempt, f"a request to reach replica {index}")


class Failures(Case):
    def load(self, address, stop, outcomes):
        """Each grammar is new. `S -> x x x` has a state before each x, one after the last, and one after S."""
        with contextlib.closing(self.client(address)) as connection:
            for serial in range(100000):
                length = 1 + serial % 40
                grammar = "S ->" + f" t{address.replace('.', '_')}_{serial}" * length
                response = fetch(connection, "/compile", {"grammar": grammar, "notation": "textbook"})
                right = response.status == 200 and json.loads(response.body)["summary"]["states"] == length + 2
                outcomes.append("right" if right else f"{response.status} {response.body[:200]}")
                if stop.is_set():
                    break

    def lose_a_replica_under_load(self, end):
        addresses = [self.client_of(0), self.client_of(1), *CLIENTS[-6:]]
        stop, outcomes = threading.Event(), []
        with ThreadPoolExecutor(len(addresses)) as pool:
            try:
                loads = [pool.submit(self.load, address, stop, outcomes) for address in addresses]
                wait_until(lambda: min(self.compiles(0), self.compiles(1)) > 200, "load on both replicas")
                end(self.replicas[0])
                self.replicas[0].wait(120)
                wait_until(lambda: self.logged(r"Server replicas/\w+ is DOWN"), "the check")
                enough = len(outcomes) + 200
                wait_until(lambda: len(outcomes) > enough or all(load.done() for load in loads), "load afterwards")
            finally:
                stop.set()
        for load in loads:
            load.result()
        self.assertEqual(collections.Counter(outcomes), {"right": len(outcomes)})
        self.assertGreater(self.logged(r"status=200 retries=\+"), 0)

    def test_a_replica_is_killed(self):
        self.start()
        self.lose_a_replica_under_load(subprocess.Popen.kill)

    def test_a_replica_that_dns_names_is_stopped(self):
        names = self.enterContext(socketserver.UDPServer(("127.0.0.1", 0), NameServer))
        threading.Thread(target=names.serve_forever).start()
        self.addCleanup(names.shutdown)
        self.start(REPLICA_NAME="replicas.example", REPLICA_NAMESERVER=f"127.0.0.1:{names.server_address[1]}")
        self.lose_a_replica_under_load(subprocess.Popen.terminate)

    def test_with_no_replica_the_answer_is_still_the_services_own_kind(self):
        self.start()
        for replica in self.replicas:
            replica.kill()
            replica.wait()
        response = self.send(CLIENTS[0], "/compile", {"grammar": SEVEN_STATES})
        self.assertEqual((response.status, response.headers["Retry-After"]), (503, "1"))
        self.assertEqual(json.loads(response.body)["error"]["code"], "busy")


class Requests(Case):
    def test_a_hash_is_known_only_where_its_text_was_sent(self):
        self.start()
        here, there = self.client_of(0), self.client_of(1)
        digest = json.loads(self.send(here, "/compile", {"grammar": SEVEN_STATES}).body)["hash"]
        by_hash = {"hash": digest, "input": "d d"}
        self.assertTrue(json.loads(self.send(here, "/parse", by_hash).body)["accepted"])
        refusal = self.send(there, "/parse", by_hash)
        self.assertEqual((refusal.status, json.loads(refusal.body)["error"]["code"]), (404, "unknown_hash"))
        self.assertEqual(self.send(there, "/parse", {"grammar": SEVEN_STATES, "input": "d d"}).status, 200)
        self.assertTrue(json.loads(self.send(there, "/parse", by_hash).body)["accepted"])

    def test_the_playground_works_and_foreign_pages_do_not(self):
        self.start()
        check_service(self, self.client(), {"Host": f"{SITE}:8000", "Origin": f"http://{SITE}:8000"})
        for headers in {"Host": SITE, "Origin": "http://other.example"}, {"Host": "other.example"}:
            self.assertEqual(self.send(CLIENTS[0], "/compile", {"grammar": SEVEN_STATES}, headers).status, 403)

    def test_the_playground_works_over_https(self):
        pem = scratch() / "site.pem"
        run("openssl", "req", "-x509", "-newkey", "ed25519", "-nodes", "-keyout", pem, "-out", pem, "-subj", "/CN=test",
            "-addext", "subjectAltName=IP:127.0.0.1")
        self.start(PROXY_CERTIFICATE=str(pem))
        trust = ssl.create_default_context(cafile=pem)
        check_service(self, http.client.HTTPSConnection("127.0.0.1", self.port, timeout=120, context=trust),
                      {"Host": SITE, "Origin": f"https://{SITE}"})

    def test_each_client_has_its_own_rate_whatever_it_claims(self):
        self.start("--rate-limit", 1, "--rate-burst", 1)
        request = {"grammar": SEVEN_STATES}
        self.assertEqual({self.send(address, "/compile", request).status for address in CLIENTS[1:9]}, {200})
        statuses = [self.send(CLIENTS[0], "/compile", request, {"X-Forwarded-For": f"192.0.2.{i}"}).status
                    for i in range(6)]
        self.assertEqual((statuses[0], statuses[-1]), (200, 429))

    def test_tokens_pass_through_and_health_checks_need_none(self):
        tokens = scratch() / "tokens"
        tokens.write_text("a-token-for-this-test-alone\n")
        self.start("--token-file", tokens)
        self.assertEqual(self.send(CLIENTS[0], "/compile", {"grammar": SEVEN_STATES}).status, 401)
        check_service(self, self.client(), {"Authorization": "Bearer a-token-for-this-test-alone"})

    def test_large_bodies_pass_or_get_their_413(self):
        self.start("--max-body", 1 << 20)
        for size, status in (1 << 19, 200), (4 << 20, 413):
            self.assertEqual(self.send(CLIENTS[0], "/compile", {"grammar": SEVEN_STATES + " " * size}).status, status)

    def test_metrics_and_query_strings_stay_private(self):
        self.start()
        for path in "/metrics", "/%6detrics", "/metrics?a":
            self.assertEqual(self.send(CLIENTS[0], path).status, 404)
        self.assertEqual(self.send(CLIENTS[0], "/parse?input=secret", b"S -> secret").status, 200)
        self.assertEqual(self.logged("secret"), 0)

    def test_a_client_that_leaves_cancels_its_job(self):
        self.start("--max-steps", 0)
        endless = {"grammar": "S -> S S S | S S | a", "input": "a" * 20000, "algorithm": "general", "include": []}
        with contextlib.closing(self.client(self.client_of(0))) as connection:
            connection.request("POST", "/parse", json.dumps(endless))
            wait_until(lambda: self.metric(0, 'rightmost_jobs_running{lane="slow"'), "the job to start")
            self.assertEqual(select.select([connection.sock], [], [], 0)[0], [])
        wait_until(lambda: not self.metric(0, "rightmost_jobs_running"), "the job to end")
        wait_until(lambda: "path=/parse status=499 " in self.replicas[0].log(), "the replica's log")
