"""accepted.py SCHEMA DOCUMENT...: prints the names of the documents that the schema accepts."""
import json
import sys
from pathlib import Path

from jsonschema import Draft202012Validator

schema, *documents = (json.loads(Path(name).read_bytes()) for name in sys.argv[1:])
Draft202012Validator.check_schema(schema)
for name, document in zip(sys.argv[2:], documents):
    if Draft202012Validator(schema).is_valid(document):
        print(name)
