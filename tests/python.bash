# shellcheck shell=bash
# The Python that the tests run and `make setup` probes. The system's has the system's packages,
# such as jsonschema; another on PATH may not.
export PYTHON=/usr/bin/python3
[[ -x $PYTHON ]] || PYTHON=python3
