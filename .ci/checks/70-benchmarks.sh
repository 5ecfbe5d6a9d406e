#!/usr/bin/env bash
# The benchmarks build and run. Their figures mean nothing here and are not judged.
set -euo pipefail
mvn --batch-mode --quiet -Pbenchmarks -pl benchmarks -am -DskipTests package
java -jar benchmarks/target/benchmarks.jar -foe true -f 0 -wi 0 -i 1 -r 50ms -p threads=2 | tail -n 8
