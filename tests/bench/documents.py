"""Generated JSON texts, of the kind that a web service sends, and a grammar for them that needs no Lex file."""

import json
import random
from typing import Any

PATTERN_GRAMMAR = r"""
%token STRING /\"([^"\\\x00-\x1f]|\\(["\\\/bfnrt]|u[[:xdigit:]]{4}))*\"/
%token NUMBER /-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?/
%%
value    : object | array | STRING | NUMBER | "true" | "false" | "null" ;
object   : '{' '}' | '{' members '}' ;
members  : member | members ',' member ;
member   : STRING ':' value ;
array    : '[' ']' | '[' elements ']' ;
elements : value | elements ',' value ;
"""
WORDS = "alpha bravo charlie delta echo foxtrot golf hotel india juliett kilo lima naïve \"quoted\"".split()


def record(rng: random.Random, number: int) -> dict[str, Any]:
    return {"id": number,
            "name": " ".join(rng.choices(WORDS, k=rng.randint(1, 6))),
            "active": rng.choice([True, False, None]),
            "place": {"latitude": round(rng.uniform(-90, 90), 6), "longitude": round(rng.uniform(-180, 180), 6)},
            "tags": rng.choices(WORDS, k=rng.randrange(5)),
            "scores": [rng.randrange(10 ** rng.randint(1, 5)) for _ in range(rng.randrange(8))]}


def document(size: int, indent: int | None) -> bytes:
    """An array of records, of at least that many bytes."""
    rng, records, total = random.Random(1), [], 0
    while total < size:
        text = json.dumps(record(rng, len(records)), indent=indent, ensure_ascii=False,
                          separators=(",", ": " if indent else ":"))
        records.append(text.encode())
        total += len(records[-1])
    return b"[" + b",\n".join(records) + b"]\n"
