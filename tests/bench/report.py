"""Prints measurements as Markdown tables, with a verdict on each."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass
class Line:
    cells: list[str]
    holds: bool


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.{2 if seconds < 0.01 else 1}f} ms"


def times(ratio: float) -> str:
    return f"{ratio:.{0 if ratio >= 20 else 1 if ratio >= 2 else 2}f}×"


def print_table(headings: list[str], lines: Iterable[Line]) -> bool:
    """Whether all hold."""
    holds = True
    print(f"| {' | '.join(headings)} | holds |\n{'|---' * (len(headings) + 1)}|", flush=True)
    for line in lines:
        print(f"| {' | '.join(line.cells)} | {'yes' if line.holds else '**no**'} |", flush=True)
        holds &= line.holds
    print()
    return holds
