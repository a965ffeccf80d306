# shellcheck shell=bash
# The parts that every script uses.
source "$bin/lib/process.sh"
source "$bin/lib/options.sh"
source "$bin/lib/files.sh"
source "$bin/lib/plan.sh"
source "$bin/lib/step.sh"
source "$bin/lib/native.sh"
