#!/usr/bin/env bash
# ESLint and tsc on the web page, then Chromium against the demo. Screenshots go to web-ui/target/screenshots.
set -euo pipefail
command -v npm >/dev/null || {
  echo "This check needs Node 20.11 or later, with npm." >&2
  exit 1
}
cd web-ui
npm ci --loglevel=error
npm run --silent lint
npm test --silent
