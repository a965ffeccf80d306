"""agree.py SCHEMA SEED COUNT DOCUMENT...: checks that a schema and sdt-verify agree on shape.

It changes one value of a sound document at a time. Whatever sdt-verify accepts, the schema must
accept; and whatever sdt-verify refuses for its shape, the schema must refuse. Other faults, such
as a missing label, are beyond a schema. Each field of each kind of node is tried as null, and
then COUNT other changes are drawn; a large COUNT tries them all.
"""
import json
import random
import re
import subprocess
import sys
from pathlib import Path

from jsonschema import Draft202012Validator, validators

ABSENT = object()
VALUES = {
    int: [0, -1, 1.0, 1.5, 2**31 - 1, 2**31, -(2**31), -(2**31) - 1, 10**30, "1", True],
    str: ["", "x", "a\0b", "a\n", "\xff", "\u0100", "\U0001f600", "\ud800", "s", "t", "tiger", 1],
    bool: [True, False, 0, "true"],
    list: [[], [None], [0, 1], [1, 1, 1], ["x"], [{}], {}, "x"],
    dict: [{}, {"kind": "x"}, [], 1],
}
SHAPE_FAULT = re.compile(
    r"\.(format|version|language|source\S*|fragments): expected"
    r"|: expected (a 32-bit|a name|a string|an array|true or|one of|\[line|a multiple of)"
    r"|\.kind: expected"
    r"|: expected (an? (IR )?(expression|statement|fragment|instruction|T instruction|jump table"
    r"|variable|description of variables"
    r"|type|type annotation|step of a chain|arm of an if|field's \w+)), found"
)


def remembering_validator(schema):
    """Judges each object once: a mutant shares all but a few with its original."""
    verdicts = {}

    def follow(validator, reference, instance, parent):
        key = reference, id(instance)
        if key not in verdicts:
            errors = Draft202012Validator.VALIDATORS["$ref"](validator, reference, instance, parent)
            verdicts[key] = instance, next(iter(errors), None)
        return filter(None, [verdicts[key][1]])

    return validators.extend(Draft202012Validator, {"$ref": follow})(schema)


def places(value, path=(), role=""):
    """Yields the role, path and content of each value inside. A role is like `CALL.args[]`."""
    if isinstance(value, dict):
        owner = value.get("kind", role)
        members = {"pos": [1, 1], **value} if "kind" in value else value
        steps = [(f"{owner}.{key}", key, member) for key, member in members.items()]
        steps.append(("unknown", "unknown", 1))
    elif isinstance(value, list):
        steps = [(f"{role}[]", index, item) for index, item in enumerate(value)]
    else:
        steps = []
    for inner, step, member in steps:
        yield inner, (*path, step), member
        if isinstance(value, list) or step in value:
            yield from places(member, (*path, step), "pos" if step == "pos" else inner)


def changed(value, path, new):
    copy = value.copy()
    copy[path[0]] = changed(value[path[0]], path[1:], new) if path[1:] else new
    if copy[path[0]] is ABSENT:
        del copy[path[0]]
    return copy


def mutations(documents, chance, count):
    everywhere = [(document, *place) for document in documents for place in places(document)]
    nodes = [value for _, _, _, value in everywhere if isinstance(value, dict)]
    chance.shuffle(everywhere)
    by_role = list({role: (document, path, value) for document, role, path, value in everywhere}.values())
    others = []
    for document, path, value in by_role:
        yield document, path, None
        grafts = chance.sample(nodes, 6) if isinstance(value, dict) else []
        others += [(document, path, new) for new in (ABSENT, *VALUES[type(value)], *grafts)]
    yield from chance.sample(others, min(count, len(others)))


def disagreement(validator, document):
    verdict = subprocess.run("sdt-verify", input=json.dumps(document), text=True, capture_output=True)
    if verdict.returncode not in (0, 1, 2) or "not JSON" in verdict.stderr:
        return f"sdt-verify failed: {verdict.stderr}"
    if verdict.returncode == 0 and not validator.is_valid(document):
        return "only the schema refuses it"
    if SHAPE_FAULT.search(verdict.stderr) and validator.is_valid(document):
        return f"only the schema accepts it: {verdict.stderr}"
    return None


def main(schema_file, seed, count, *files):
    schema, *documents = (json.loads(Path(name).read_bytes()) for name in (schema_file, *files))
    Draft202012Validator.check_schema(schema)
    validator = remembering_validator(schema)
    assert documents and all(validator.is_valid(document) for document in documents)
    status = 0
    for document, path, new in mutations(documents, random.Random(int(seed)), int(count)):
        if problem := disagreement(validator, changed(document, path, new)):
            print(path, "absent" if new is ABSENT else json.dumps(new)[:60], problem.strip())
            status = 1
    return status


sys.exit(main(*sys.argv[1:]))
