"""Our generated parsers against Bison's: the time that they take, and the size of their tables.

usage: parsers.py GRAMMAR...

Both are compiled with -O2 into one program, and take turns on the same tokens from memory, so no scanner is timed. The
tokens are random sentences. Each grammar is tried as it is, and with an action on every rule but the unit rules. The
tables are all the constant data of the object file.
"""

import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from measure import BINARY
from recovery import Generator, request

SENTENCES, SENTENCE_TOKENS = 400, 1000
DRIVER = Path(__file__).with_name("parsers_driver.c")
PROLOGUE = "%{\nint yylex(void);\nvoid yyerror(const char *);\nextern unsigned checksum;\n%}\n"


def run(folder: Path, *words: str, stdin: str = "") -> str:
    return subprocess.check_output(words, cwd=folder, input=stdin, text=True, stderr=subprocess.DEVNULL, timeout=600)


def with_actions(text: str, answer: Any) -> str:
    lines = [text.partition("\n%%")[0], "%%"]
    for number, rule in enumerate(answer["rules"][1:]):
        side = rule["rhs"]
        unit = len(side) == 1 and side[0] in answer["nonterminals"]
        value = f"($1 ^ ${len(side)}) + {number}" if side else "0"
        lines.append(f"{rule['lhs']}: {' '.join(side)} {'' if unit else f'{{ checksum += $$ = ({value}) & 4095; }}'};")
    return "\n".join(lines)


def table_bytes(folder: Path, name: str) -> int:
    symbols = [line.split() for line in run(folder, "nm", "--print-size", f"{name}.o").splitlines()]
    return sum(int(symbol[1], 16) for symbol in symbols if len(symbol) == 4 and symbol[2] in "rR")


def compare(folder: Path, label: str, text: str, sentences: list[list[str]]) -> bool:
    """Precedence rejects some sentences of the bare rules, and those are left out."""
    results = request("/parse", grammar=text, inputs=sentences, include=[], recovery="none")["results"]
    sentences = [sentence for sentence, result in zip(sentences, results) if result["accepted"]]
    (folder / "g.y").write_text(PROLOGUE + text)
    run(folder, BINARY, "yacc", "-v", "-p", "ours_", "-o", "ours.c", "g.y")
    run(folder, "bison", "-Wnone", "-p", "theirs_", "-o", "theirs.c", "g.y")
    run(folder, "cc", "-O2", "-c", "ours.c", "theirs.c")
    run(folder, "cc", "-O2", "-o", "both", str(DRIVER), "ours.o", "theirs.o")
    listing = (folder / "ours.output").read_text().partition("with their numbers\n\n")[2].partition("\n\n")[0]
    numbers = dict(re.findall(r"^ +(.*?) +(\d+)$", listing, re.MULTILINE))
    tokens = " ".join(numbers[token] for sentence in sentences for token in [*sentence, "$"])
    ours, theirs = map(float, run(folder, "./both", stdin=tokens).split())
    size, their_size = table_bytes(folder, "ours"), table_bytes(folder, "theirs")
    holds = ours <= theirs and size <= 1.5 * their_size
    print(f"| {label} | {ours:.1f} | {theirs:.1f} | {ours / theirs:.2f} | {size:,} | {their_size:,} | "
          f"{size / their_size:.2f} | {'yes' if holds else 'NO'} |", flush=True)
    return holds


def main(paths: list[str]) -> int:
    print("| grammar | ns a token | Bison's | ratio | bytes of tables | Bison's | ratio | at most 1 and 1.5 |")
    print("|---|---|---|---|---|---|---|---|")
    holds = True
    for path in map(Path, paths):
        text = path.read_text()
        answer = request("/compile", grammar=text, include=["rules"])
        generator = Generator(answer, random.Random(1))
        sentences = [generator.generate(SENTENCE_TOKENS) for _ in range(SENTENCES)]
        with tempfile.TemporaryDirectory() as folder:
            holds &= compare(Path(folder), path.stem, text, sentences)
            holds &= compare(Path(folder), f"{path.stem}, with actions", with_actions(text, answer), sentences)
    return 0 if holds else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]) if sys.argv[1:] else __doc__)
