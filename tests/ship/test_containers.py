"""The health check, the Compose file and the Kubernetes manifests, as far as they can be checked with no engine."""

import contextlib
import json
import os
import re
import socket
import subprocess
import unittest

from shipping import DEPLOY, ROOT, check_service, connect, fetch, run, scratch, serving
from support import BINARY

REPLICAS = DEPLOY / "replicas"
SCHEMA = ["/usr/bin/python3", "-B", ROOT / "tests/ship/kubernetes_schema.py"]
MIB_BESIDES_JOBS_AND_CACHE = 128


class Case(unittest.TestCase):
    def check_replica(self, variables, mebibytes):
        """The daemon takes each variable, starts with them all, and keeps within the container's memory."""
        usage = run(BINARY, "serve", "--help")
        for name in variables:
            self.assertIn(f"--{name.removeprefix('RIGHTMOST_').lower().replace('_', '-')} ", usage)
        with serving([BINARY, "serve", "--port", 0], cwd=scratch(), env=os.environ | variables) as daemon:
            check_service(self, connect(daemon.port), {"Host": "localhost:8080", "Origin": "http://localhost:8080"})
            with contextlib.closing(connect(daemon.port)) as connection:
                self.assertEqual(fetch(connection, "/healthz", headers={"Host": "10.1.2.3:8080"}).status, 200)
        self.assertLessEqual(int(variables["RIGHTMOST_MAX_TOTAL_MEMORY"]) + int(variables["RIGHTMOST_CACHE_MEMORY"])
                             + MIB_BESIDES_JOBS_AND_CACHE, mebibytes)

    def check_proxy(self, variables):
        for name in variables:
            self.assertIn("${" + name, (REPLICAS / "haproxy.cfg").read_text())


class HealthCheck(unittest.TestCase):
    def status(self, port):
        return subprocess.run([DEPLOY / "healthcheck.sh"], env={"RIGHTMOST_PORT": str(port)}, timeout=120,
                              capture_output=True).returncode

    def test_it_passes_only_while_a_daemon_answers(self):
        with serving([BINARY, "serve", "--port", 0, "--db", ":memory:", "--allow-hosts", "a.example"]) as daemon:
            self.assertEqual(self.status(daemon.port), 0)
        with socket.socket() as closed:
            closed.bind(("127.0.0.1", 0))
            self.assertNotEqual(self.status(closed.getsockname()[1]), 0)


class Compose(Case):
    def test_compose_accepts_the_file_and_the_programs_its_settings(self):
        resolved = scratch() / "resolved.yaml"
        resolved.write_text(run("docker-compose", "--file", REPLICAS / "compose.yaml", "config"))
        whole = json.loads(run("/usr/bin/python3", "-c", "import json, sys, yaml; "
                               "json.dump(yaml.safe_load(open(sys.argv[1])), sys.stdout)", resolved))
        replica, proxy = whole["services"]["rightmost"], whole["services"]["proxy"]
        self.check_replica(replica["environment"], int(replica["deploy"]["resources"]["limits"]["memory"].rstrip("M")))
        self.check_proxy(proxy["environment"])
        self.assertIn(proxy["environment"]["REPLICA_NAME"], whole["services"])
        self.assertEqual(replica["environment"]["RIGHTMOST_TRUSTED_PROXIES"],
                         whole["networks"]["default"]["ipam"]["config"][0]["subnet"])


class Kubernetes(Case):
    @classmethod
    def setUpClass(cls):
        files = re.findall(r"- (kubernetes/\S+)", (REPLICAS / "kustomization.yaml").read_text())
        cls.specs = {(manifest["kind"], manifest["metadata"]["name"]): manifest["spec"]
                     for manifest in json.loads(run(*SCHEMA, *files, cwd=REPLICAS))}

    def container(self, deployment):
        return self.specs["Deployment", deployment]["template"]["spec"]["containers"][0]

    def test_the_schemas_catch_a_misspelt_field(self):
        spoilt = scratch() / "spoilt.yaml"
        spoilt.write_text((REPLICAS / "kubernetes/replicas.yaml").read_text().replace("httpGet", "httpget"))
        with self.assertRaisesRegex(AssertionError, "readinessProbe has no field httpget"):
            run(*SCHEMA, spoilt)

    def test_the_programs_accept_their_settings(self):
        replica, proxy = self.container("rightmost"), self.container("rightmost-proxy")
        self.check_replica({variable["name"]: variable["value"] for variable in replica["env"]},
                           int(replica["resources"]["limits"]["memory"].removesuffix("Mi")))
        variables = {variable["name"]: variable["value"] for variable in proxy["env"] if "value" in variable}
        self.check_proxy(variables)
        self.assertEqual(self.specs["Service", variables["REPLICA_NAME"].split(".")[0]]["clusterIP"], "None")

    def test_each_selector_finds_the_pods_of_a_deployment(self):
        labels = [spec["template"]["metadata"]["labels"] for spec in self.specs.values() if "template" in spec]
        for (kind, _), spec in self.specs.items():
            if kind == "HorizontalPodAutoscaler":
                self.assertIn((spec["scaleTargetRef"]["kind"], spec["scaleTargetRef"]["name"]), self.specs)
                self.assertIn(f"server-template replica {spec['maxReplicas']} ", (REPLICAS / "haproxy.cfg").read_text())
            else:
                selector = spec.get("selector") or spec["podSelector"]
                self.assertIn(selector.get("matchLabels", selector), labels)
