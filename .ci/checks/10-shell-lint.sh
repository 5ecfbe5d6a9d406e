#!/usr/bin/env bash
# ShellCheck on every shell script.
set -euo pipefail
git grep -lzE '^#!/usr/bin/env (ba)?sh' | xargs -0 shellcheck --external-sources
