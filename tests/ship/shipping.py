"""What the tests of the shipped files share: make, a staged install, daemons, and the helpers of tests/api."""

import atexit
import contextlib
import functools
import http.client
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DEPLOY = ROOT / "deploy"
PREFIX = "/opt/rightmost"
SEVEN_STATES = "S -> C C\nC -> c C | d"  # under LALR(1), in figure 4.43 of Aho, Lam, Sethi and Ullman
sys.path.append(str(ROOT / "tests" / "api"))


def run(*arguments, cwd=ROOT, env=None, seconds=900):
    """The output of a command that must succeed. `env` adds to the environment."""
    # An outer make's job server is out of reach; its variables still arrive through the environment.
    inherited = {name: value for name, value in os.environ.items() if name not in ("MAKEFLAGS", "MAKELEVEL")}
    done = subprocess.run(list(map(str, arguments)), cwd=cwd, env=inherited | (env or {}), timeout=seconds, text=True,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert done.returncode == 0, f"{arguments} ended with {done.returncode}:\n{done.stdout[-4000:]}"
    return done.stdout


def scratch():
    """A new folder, which lasts until the tests end."""
    folder = Path(tempfile.mkdtemp(prefix="rightmost-"))
    atexit.register(shutil.rmtree, folder)
    return folder


@functools.cache
def stage():
    """The DESTDIR of an install into PREFIX."""
    folder = scratch()
    run("make", "install", f"DESTDIR={folder}", f"PREFIX={PREFIX}")
    return folder


def staged(path):
    return stage() / PREFIX.lstrip("/") / path


def files_under(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


def wait_until(condition, what, seconds=120):
    """The condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.02)
    return value


def fetch(connection, path, request=None, headers=None):
    """The response to a GET, or to a POST of the request, with its bytes in `body`."""
    body = request if request is None or isinstance(request, bytes) else json.dumps(request).encode()
    connection.request("GET" if request is None else "POST", path, body, headers or {})
    response = connection.getresponse()
    response.body = response.read()
    return response


def check_service(case, connection, headers=None):
    """Asserts that the playground, with each file that it names, and the service behind it are there."""
    with contextlib.closing(connection):
        if os.environ.get("WEB") != "no":
            page = fetch(connection, "/", headers=headers)
            case.assertEqual((page.status, page.headers.get_content_type()), (200, "text/html"))
            names = re.findall(r'<(?:script|link)\b[^>]*\b(?:src|href)="(?!data:)[./]*([^"]+)"', page.body.decode())
            case.assertTrue(any(".js" in name for name in names), names)
            for name in names:
                case.assertEqual(fetch(connection, "/" + name, headers=headers).status, 200, name)
        answer = fetch(connection, "/compile", {"grammar": SEVEN_STATES}, headers)
        case.assertEqual(json.loads(answer.body).get("summary", {}).get("states"), 7, answer.body)


def connect(port, **options):
    return http.client.HTTPConnection("127.0.0.1", port, timeout=120, **options)


@contextlib.contextmanager
def serving(command, **options):
    """Starts a command that ends up as a daemon, and gives its process, with the `port` that it announced."""
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, stderr=log, text=True,
                                   stdin=subprocess.DEVNULL, start_new_session=True, **options)
        process.log = lambda: os.pread(log.fileno(), 1 << 24, 0).decode(errors="replace")
        try:
            greeting = next((line for line in process.stdout if line.startswith("listening on ")), None)
            assert greeting, f"{command} did not start:\n{process.log()[-4000:]}"
            process.port = int(greeting.rpartition(":")[2])
            yield process
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
            process.stdout.close()


def children(pid):
    return [int(child) for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]
