"""What the tests of the shipped files share: make, a staged install, and the helpers of tests/api."""

import atexit
import functools
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DEPLOY = ROOT / "deploy"
PREFIX = "/opt/rightmost"
sys.path.append(str(ROOT / "tests" / "api"))


def run(*arguments, cwd=ROOT, env=None):
    """The output of a command that must succeed. `env` adds to the environment."""
    # An outer make's job server is out of reach; its variables still arrive through the environment.
    inherited = {name: value for name, value in os.environ.items() if name not in ("MAKEFLAGS", "MAKELEVEL")}
    done = subprocess.run(list(map(str, arguments)), cwd=cwd, env=inherited | (env or {}), timeout=900, text=True,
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
