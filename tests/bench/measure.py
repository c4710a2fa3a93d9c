"""Runs a process under limits, and measures it."""

import os
import resource
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import IO

BINARY = os.environ.get("RIGHTMOST", str(Path(__file__).resolve().parents[2] / "build" / "rightmost"))
MOST_BYTES = 4 << 30


@dataclass
class Run:
    seconds: float
    megabytes: float
    finished: bool


def measure(command: list[str], seconds: int, output: IO[bytes] | int = subprocess.DEVNULL) -> Run:
    """The whole process and its children. It is ended after so many seconds of processor time."""

    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))

    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL, preexec_fn=limit)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1000, process.returncode in (0, 1))
