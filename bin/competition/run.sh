#!/bin/sh
# The SAT Competition's entry point: run.sh FORMULA [PROOF_FOLDER | SEED]
here=$(dirname -- "$0")
# This script lies at the top of a package, and in bin/competition of a checkout.
[ -d "$here/bin" ] || here=$here/../..
exec "$here/bin/nsnet-sat" "$@"
