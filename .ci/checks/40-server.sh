#!/usr/bin/env bash
# The packaged server: OWSLib and GDAL read its layers, and it survives kill -9 and a full disk.
set -euo pipefail
/usr/bin/python3 -B -m unittest discover --start-directory standalone/src/test/python --verbose
