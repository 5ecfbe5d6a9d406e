#!/usr/bin/env bash
# Ruff on every Python file, and mypy on all but tests. With --format, Ruff rewrites the layout first.
set -euo pipefail

if [ ! .ci/ruff/node_modules/.package-lock.json -nt .ci/ruff/package-lock.json ]; then
  npm ci --prefix .ci/ruff --silent --no-audit --no-fund --ignore-scripts
fi
status=0
node .ci/ruff/ruff.js "$@" || status=1

sources() {
  git ls-files -co --exclude-standard -- "$1*.py" ':!:*/test/*' ':!:*/tests/*' ':!:*/test_*.py' ':!:*_test.py'
}

# One run a top folder, since scripts in different folders may share a name.
for top in $(sources '' | cut -d/ -f1 | sort -u); do
  mapfile -t files < <(sources "${top%.py}")
  /usr/bin/python3 -m mypy --cache-dir ".mypy_cache/$top" "${files[@]}" || status=1
done
exit "$status"
