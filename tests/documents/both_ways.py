"""both_ways.py REREAD SEED COUNT DOCUMENT...: the direct decoder must change nothing but the time.

Each round damages the text of a document in one place, keeping our layout elsewhere. Read as the
tools read it, and by jansson alone, it must give the same structs, or the same error.
"""
import random
import re
import subprocess
import sys
from pathlib import Path

NUMBERS = b"0 -0 00 01 -01 - 1.0 1.5 1e2 2147483647 2147483648 -2147483648 -2147483649 " \
          b"4294967297 12345678901 true false null truer [] {} \"1\"".split()
CHARACTERS = [b"", b" ", b"\n", b"\t", b"\0", b"\x7f", b"\"", b"\\", b"\\\\", b"\\\"", b"\\/", b"\\n",
              b"\\r", b"\\x", b"\\u0000", b"\\u0041", b"\\u00fF", b"\\u00g0", b"\\u0100", b"\\ud800",
              b"\xc2\x80", b"\xc3\xbf", b"\xc4\x80", b"\xc3", b"\xc0\x80", b"\xed\xa0\x80",
              b"\xf0\x9f\x98\x80", b"\xf4\x90\x80\x80", b"\xff"]
WORD = rb'(?<=":")[^"]*'
MEMBER = rb',"\w+":(?:-?\d+|"\w*"|\[[\d,]*\]|true)'

# Where to change the text, and what may go there; None stands for another match of the same.
DAMAGES = [
    (rb"(?<=[\[:,])-?\d+", NUMBERS),
    (rb'(?<=":")|(?<="text":")', CHARACTERS),
    (rb'(?<="text":")|(?<="value":")', CHARACTERS),
    (WORD, [b""]),
    (WORD, None),
    (MEMBER, [b""]),
    (MEMBER, None),
    (rb"(?=\})", [b',"pos":[1,1]', b',"other":1', b',"kind":"CONST"', b",", b" "]),
    (rb"[\[\]{},:\n]", [b"", b",", b"]", b"}", b"\n", b",,", b",\n", b"[]"]),
    (rb"(?s)(?<=[\]},\n]).(?=.)", [b"<cut>"]),
]


def damaged(text, chance):
    pattern, replacements = chance.choice(DAMAGES)
    matches = list(re.finditer(pattern, text))
    place = chance.choice(matches)
    new = chance.choice(replacements) if replacements else chance.choice(matches)[0]
    return text[:place.start()] + (b"" if new == b"<cut>" else new + text[place.end():])


def outcome(reread, way, text):
    done = subprocess.run([reread, way], input=text, capture_output=True)
    assert done.returncode in (0, 2), done
    return done.returncode, done.stdout, done.stderr


def main(reread, seed, count, *paths):
    chance = random.Random(seed)
    texts = [Path(path).read_bytes() for path in paths]
    accepted = 0
    for _ in range(int(count)):
        text = damaged(chance.choice(texts), chance)
        both, jansson = outcome(reread, "both", text), outcome(reread, "jansson", text)
        if both != jansson:
            Path("differs.json").write_bytes(text)
            sys.exit(f"differs.json: {both[::2]}, but by jansson alone {jansson[::2]}")
        accepted += both[0] == 0
    assert 0.1 < accepted / int(count) < 0.9, accepted


main(*sys.argv[1:])
