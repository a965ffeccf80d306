"""An ir pass that makes overflow a run-time error, by calling the procedures of overflow.ir."""
import json
import subprocess
import sys
from pathlib import Path


def checked(node):
    if node.get("op") not in ("PLUS", "MINUS", "MUL"):
        return node
    return {"kind": "CALL", "function": {"kind": "NAME", "label": node["op"]},
            "args": [node["left"], node["right"]]}


document = json.load(sys.stdin, object_hook=checked)
procedures = subprocess.check_output(["sdt-parse", Path(__file__).with_suffix(".ir")])
document["fragments"] += json.loads(procedures)["fragments"]
json.dump(document, sys.stdout)
