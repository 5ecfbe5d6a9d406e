#!/usr/bin/env bash
# The Spark job on two executor processes on loopback: one is killed while it writes, one scene is bad, and a rerun
# mends a lost and a cut-off granule. GDAL must read the same pixels through the VRT as from a run on one machine.
set -euo pipefail

jar=$PWD/spark/target/geofuse-spark.jar
plugins=$PWD/spark/target/test-classes
if [ ! -f "$jar" ] || [ -n "$(find ./*/src spark/pom.xml -type f -newer "$jar" -print -quit)" ]; then
  mvn --batch-mode --quiet -Pspark -pl spark -am verify -Dtest='org.geofuse.internal.spark.*Test' \
    -Dsurefire.failIfNoSpecifiedTests=false -DskipITs
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export SPARK_HOME=$work/home SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_DIRS=$work/local
mkdir "$SPARK_HOME"
ln -s "$PWD/spark/target/spark-home/jars" "$SPARK_HOME/jars"
touch "$SPARK_HOME/RELEASE"

fail() {
  tail -n 40 "$work/log" >&2
  echo "$1" >&2
  exit 1
}

# Runs the job, whose status must be 1 because of the bad scene.
submit() {
  local status=0
  java --add-opens=java.base/sun.nio.ch=ALL-UNNAMED -XX:TieredStopAtLevel=1 -cp "$SPARK_HOME/jars/*:$plugins" \
    org.apache.spark.deploy.SparkSubmit --conf spark.ui.enabled=false --conf spark.driver.host=127.0.0.1 \
    "$@" "$jar" "$work/scenes.txt" "$work/out" >"$work/log" 2>&1 || status=$?
  [ "$status" = 1 ] || fail "The job ended with status $status."
}

expect() {
  grep -q -e "$1" "$work/log" || fail "The job did not print: $1"
}

pixels() {
  gdal_translate -q -of ENVI -co INTERLEAVE=BSQ "$1" "$work/pixels.raw"
  cksum <"$work/pixels.raw"
  gdalinfo "$1" | grep -E '^(Size|Origin|Pixel Size)|Description|NoData|^    ID'
}

compare() {
  local single mosaic
  single=$(pixels "$work/$1.tif")
  mosaic=$(pixels "$work/out/$1.vrt")
  [ "$single" = "$mosaic" ] || fail "The mosaic $1 differs from the run on one machine: $mosaic against $single"
}

/usr/bin/python3 - "$work" <<'PYTHON'
import sys

import numpy as np
from osgeo import gdal

y, x = np.indices((1200, 1400))
texture = np.random.default_rng(1).normal(0, 60, x.shape) + 400 * np.sign(np.sin(x / 19) * np.cos(y / 27))
truth = np.stack([3000 + 500 * np.sin(x / (50 + 20 * b) + y / 70) + (1 + b / 2) * texture for b in range(3)])
truth[:, x + y < 300] = np.nan
for name, pixel, bands in ("pan", 1, truth.mean(0)[None]), ("ms", 4, truth.reshape(3, 300, 4, 350, 4).mean((2, 4))):
    count, height, width = bands.shape
    file = gdal.GetDriverByName("GTiff").Create(f"{sys.argv[1]}/{name}.tif", width, height, count, gdal.GDT_UInt16)
    file.SetGeoTransform((500000, pixel, 0, 4000000, 0, -pixel))
    file.SetProjection("EPSG:32612")
    for b, band in enumerate(bands, 1):
        file.GetRasterBand(b).WriteArray(np.nan_to_num(band))
        file.GetRasterBand(b).SetDescription(f"<{name} {b}>")
    del file
PYTHON
gdalwarp -q -t_srs EPSG:4326 -srcnodata 0 "$work/ms.tif" "$work/degrees.tif"
head -c 100000 "$work/ms.tif" >"$work/cut.tif"
cat >"$work/scenes.txt" <<'MANIFEST'
version = 1
granule = 512
pan = pan.tif

scene = bad
ms = cut.tif

scene = plain
ms = ms.tif

scene = warped
ms = degrees.tif
method = brovey
MANIFEST

single=(java -jar standalone/target/geofuse.jar sharpen --pan "$work/pan.tif")
"${single[@]}" --ms "$work/ms.tif" -o "$work/plain.tif" >"$work/log" 2>&1 || fail "geofuse sharpen failed."
"${single[@]}" --ms "$work/degrees.tif" --method brovey -o "$work/warped.tif" >"$work/log" 2>&1 ||
  fail "geofuse sharpen failed."

submit --master 'local-cluster[2,1,1024]' \
  --conf spark.plugins=org.geofuse.internal.spark.CrashOnce --conf spark.crash.marker="$work/crashed" \
  --conf spark.executor.extraClassPath="$plugins" \
  --conf spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1
[ -f "$work/crashed" ] || fail "No executor was killed."
expect 'Lost task'
expect '^bad: FAILED. cut.tif is cut off'
expect '^plain: 9 granules written, 0 kept'
compare plain
compare warped
[ -z "$(find "$work/out" -name '*.part')" ] || fail "The killed executor's file was left behind."

rm "$work/out/plain/plain_r001_c001.tif"
truncate -s 5000 "$work/out/plain/plain_r002_c000.tif"
touch "$work/rerun"
submit --master 'local[2]'
expect '^plain: 2 granules written, 7 kept'
expect '^warped: 0 granules written, 9 kept'
[ "$(find "$work/out" -name '*.tif' -newer "$work/rerun" | wc -l)" = 2 ] || fail "Finished granules were written again."
compare plain
