"""Holds manifests against the models of Kubernetes' own client, and prints them as JSON. For Debian's Python.

usage: kubernetes_schema.py FILE...
"""

import json
import re
import sys
from typing import Any

import yaml
from kubernetes import client

PLAIN = {"str": str, "int": int, "bool": bool, "object": (int, str)}


def check(value: Any, kind: str, path: str) -> None:
    """Exits at a field that is unknown, missing or of the wrong type."""
    container = re.fullmatch(r"(list|dict)[\[(](?:str, )?(.*)[\])]", kind)
    if not isinstance(value, PLAIN.get(kind, list if kind.startswith("list") else dict)):
        sys.exit(f"{path} is no {kind}")
    if container:
        for key, member in enumerate(value) if container[1] == "list" else value.items():
            check(member, container[2], f"{path}.{key}")
    elif kind not in PLAIN:
        model = getattr(client, kind)
        attributes = {field: attribute for attribute, field in model.attribute_map.items()}
        for field, member in value.items():
            if field not in attributes:
                sys.exit(f"{path} has no field {field}")
            check(member, model.openapi_types[attributes[field]], f"{path}.{field}")
        model(**{attributes[field]: member for field, member in value.items()})


def main(paths: list[str]) -> None:
    manifests = []
    for path in paths:
        with open(path, encoding="utf-8") as file:
            manifests += yaml.safe_load_all(file)
    for manifest in manifests:
        kind = manifest["apiVersion"].split("/")[-1].capitalize() + manifest["kind"]
        # Debian 12's client is older than autoscaling/v2, which took over the fields of v2beta2.
        check(manifest, kind if hasattr(client, kind) else kind.replace("V2", "V2beta2"), manifest["kind"])
    print(json.dumps(manifests))


if __name__ == "__main__":
    main(sys.argv[1:])
