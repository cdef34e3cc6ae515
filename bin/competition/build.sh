#!/bin/sh
# The SAT Competition's build step. The package is compiled already: solving one formula shows
# that it runs here, and leaves the ahead-of-time cache so that no timed run has to make it.
printf 'p cnf 2 2\n1 2 0\n-1 -2 0\n' | "$(dirname -- "$0")/run.sh" -
[ $? = 10 ]
