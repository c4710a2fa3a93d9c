"""How many submissions to the course exercises of tests/data /compare decides.

usage: compare.py

Beside each exercise's typed rewrites and slips, it makes slips at random, in the solution and in the rewrites. Each
witness is checked by a plain parser, and each proof against all short sentences. It fails if any verdict is wrong.
"""

import random
import statistics
import sys
from collections import Counter
from pathlib import Path
from typing import Any

sys.path.append(str(Path(__file__).resolve().parents[1] / "api"))

from exercises import exercises, slip  # noqa: E402
from reference import Grammar, derives, language  # noqa: E402
from support import ask  # noqa: E402

RANDOM_SLIPS = 20
CHECKED_LENGTH = 7
IMPOSSIBLE = {"correct rewrites": "different", "typed slips": "equivalent", "random slips": ""}


def is_wrong(solution: Grammar, submission: Grammar, answer: Any) -> bool:
    if answer["verdict"] != "different":
        return bool(language(solution, CHECKED_LENGTH) != language(submission, CHECKED_LENGTH))
    witnesses = [(answer["missing"], solution, submission), (answer["extra"], submission, solution)]
    return any(word is not None and (not derives(inside, word) or derives(outside, word))
               for word, inside, outside in witnesses)


def main() -> int:
    rng = random.Random(1)
    verdicts = {kind: Counter[str]() for kind in IMPOSSIBLE}
    times, wrong = [], 0
    for name, solution, rewrites, slips in exercises():
        made = [slip(rng, rng.choice([solution, *rewrites])) for _ in range(RANDOM_SLIPS)]
        for (kind, counts), submissions in zip(verdicts.items(), (rewrites, slips, made)):
            for submission in submissions:
                answer = ask("/compare", reference=solution.text(), grammar=submission.text(), notation="textbook")
                counts[answer["verdict"]] += 1
                times.append(answer["elapsed_ms"])
                mistaken = answer["verdict"] == IMPOSSIBLE[kind] or is_wrong(solution, submission, answer)
                wrong += mistaken
                if mistaken or answer["verdict"] == "no_difference_found":
                    print(f"{'WRONG' if mistaken else 'undecided'}: {name}, {kind}: {submission.text()!r}")
    for kind, counts in [*verdicts.items(), ("all", sum(verdicts.values(), Counter[str]()))]:
        decided = 1 - counts["no_difference_found"] / counts.total()
        print(f"{kind:17} {counts.total():4}: {counts['different']:4} disproved, "
              f"{counts['equivalent']:4} proved, {decided:.1%} decided")
    print(f"{wrong} wrong; median {statistics.median(times):.1f} ms, slowest {max(times):.0f} ms")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
