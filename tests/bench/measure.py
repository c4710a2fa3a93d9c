"""Runs processes under limits, and measures them."""

import contextlib
import functools
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import IO

ROOT = Path(__file__).resolve().parents[2]
BINARY = str(ROOT / os.environ.get("RIGHTMOST", "build/rightmost"))
Stream = IO[bytes] | int


@dataclass
class Run:
    seconds: float
    processor_seconds: float
    megabytes: float
    status: int

    @property
    def finished(self) -> bool:
        return self.status in (0, 1)


@functools.cache
def launcher() -> str:
    subprocess.run(["make", "--silent", "build/launch"], cwd=ROOT, check=True, env=os.environ | {"MAKEFLAGS": ""})
    return str(ROOT / "build" / "launch")


def measure(command: list[str], seconds: int, output: Stream = subprocess.DEVNULL,
            source: Stream = subprocess.DEVNULL) -> Run:
    """The whole process and its children, in 4 GiB. It is ended after so many seconds of processor time."""
    program = shutil.which(command[0]) or sys.exit(f"{command[0]} is missing; see `deploy/deps.sh bench`")
    with tempfile.NamedTemporaryFile("r") as report:
        subprocess.run([launcher(), report.name, str(seconds), program, *command[1:]], stdin=source, stdout=output,
                       stderr=subprocess.DEVNULL, check=True)
        wall, processor, kilobytes, status = report.read().split()
    return Run(float(wall), float(processor), int(kilobytes) * 1.024 / 1000, int(status))


@dataclass(frozen=True)
class Entrant:
    """A command whose standard output goes to a file, as a peer's parser does."""

    command: tuple[str | Path, ...]
    source: Path | None = None
    statuses: tuple[int, ...] = (0,)


@dataclass
class Cost:
    seconds: float
    megabytes: float
    output_bytes: int


@dataclass
class Track:
    """Where commands are run in turn, so that a change in the machine's load meets them all."""

    folder: Path
    processor_time: bool

    def run(self, entrant: Entrant) -> Cost:
        with contextlib.ExitStack() as files:
            output = files.enter_context(tempfile.TemporaryFile(dir=self.folder))
            source = files.enter_context(open(entrant.source, "rb")) if entrant.source else subprocess.DEVNULL
            run = measure(list(map(str, entrant.command)), 300, output, source)
            if run.status not in entrant.statuses:
                sys.exit(f"`{' '.join(map(str, entrant.command[:12]))}` ended with the status {run.status}")
            return Cost(run.processor_seconds if self.processor_time else run.seconds, run.megabytes,
                        os.fstat(output.fileno()).st_size)

    def race(self, *entrants: Entrant) -> list[Cost]:
        """Each one's median time and peak memory: of three rounds, of more if they are quick, of one if it is slow."""
        rounds = [[self.run(entrant) for entrant in entrants]]
        seconds = sum(cost.seconds for cost in rounds[0])
        count = 1 if seconds > 10 else min(max(3, int(0.5 / seconds)), 201)
        rounds += [[self.run(entrant) for entrant in entrants] for _ in range(count - 1)]
        return [Cost(statistics.median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs),
                     costs[0].output_bytes) for costs in zip(*rounds)]
