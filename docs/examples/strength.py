#!/usr/bin/env python3
"""Turns multiplication by a power of two into a shift, in an ir or canon document."""
import json
import sys
from typing import Any


def rewrite(node: dict[str, Any]) -> dict[str, Any]:
    if node.get("kind") == "BINOP" and node["op"] == "MUL" and node["right"]["kind"] == "CONST":
        factor = node["right"]["value"]
        if factor > 0 and factor & (factor - 1) == 0:
            node["op"] = "LSHIFT"
            node["right"]["value"] = factor.bit_length() - 1
    return node


# object_hook is called for every object, innermost first.
json.dump(json.load(sys.stdin.buffer, object_hook=rewrite), sys.stdout)
