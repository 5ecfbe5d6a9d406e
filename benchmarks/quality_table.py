#!/usr/bin/python3
"""Prints one Markdown table of every pansharpening method beside GDAL and Orfeo ToolBox.

Each subfolder of SCENES holds a georeferenced pan.tif and ms.tif in one CRS. All programs get the same
gap-free square of each scene. Needs gdal-bin, python3-gdal and otb-bin.
"""

import argparse
import json
import math
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from osgeo import gdal

GEOFUSE = Path(__file__).resolve().parent.parent / "geofuse"
LARGEST_SIDE = 512
SMALLEST_SIDE = 64
# MS pixels kept between the square and any gap, whose rim is often darkened.
CLEARANCE = 2

Command = list[str | Path]
TOOLS: dict[str, Callable[[Path, Path, Path], Command]] = {
    "GDAL": lambda pan, ms, out: ["gdal_pansharpen.py", "-q", pan, ms, out],
    "Orfeo ToolBox, Bayes": lambda pan, ms, out: [
        "otbcli_BundleToPerfectSensor",
        *("-method", "bayes", "-inp", pan, "-inxs", ms, "-out", out),
    ],
}


class Score(NamedTuple):
    ergas: float
    hqnr: float


def run(command: Command) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"{command[0]} failed: {(done.stderr or done.stdout).strip()}")
    return done.stdout


def geofuse(*arguments: str | Path) -> dict[str, Any]:
    report: dict[str, Any] = json.loads(run([GEOFUSE, *arguments, "--nodata", "declared", "--format", "json"]))
    return report


def bounds(dataset: gdal.Dataset) -> list[float]:
    left, width, _, top, _, height = dataset.GetGeoTransform()
    return [left, top + height * dataset.RasterYSize, left + width * dataset.RasterXSize, top]


def has_data(dataset: gdal.Dataset) -> NDArray[np.bool_]:
    """Where no band is masked or zero, the usual undeclared border."""
    valid = np.ones((dataset.RasterYSize, dataset.RasterXSize), bool)
    for index in range(1, dataset.RasterCount + 1):
        band = dataset.GetRasterBand(index)
        values = band.ReadAsArray()
        valid &= (band.GetMaskBand().ReadAsArray() > 0) & np.isfinite(values) & (values != 0)
    return valid


def clear_square(valid: NDArray[np.bool_]) -> tuple[int, int, int] | None:
    """Column, row and side of the largest allowed square without a gap; of several, the most central."""
    gaps = np.pad((~valid).cumsum(0, np.int32).cumsum(1, np.int32), ((1, 0), (1, 0)))
    for side in range(LARGEST_SIDE, SMALLEST_SIDE - 1, -8):
        n = side + 2 * CLEARANCE
        inside = gaps[n:, n:] - gaps[n:, :-n] - gaps[:-n, n:] + gaps[:-n, :-n]
        corners = np.argwhere(inside == 0)
        if len(corners):
            row, column = corners[np.abs(corners - np.array(inside.shape) // 2).sum(1).argmin()]
            return int(column) + CLEARANCE, int(row) + CLEARANCE, side
    return None


def cut(scene: Path, pan_crop: Path, ms_crop: Path) -> bool:
    """Writes a gap-free square of the MS and the PAN pixels that touch it, if there is one."""
    pan, ms = gdal.Open(str(scene / "pan.tif")), gdal.Open(str(scene / "ms.tif"))
    pan_on_ms = gdal.Warp("", pan, format="MEM", outputBounds=bounds(ms), width=ms.RasterXSize, height=ms.RasterYSize)
    square = clear_square(has_data(ms) & has_data(pan_on_ms))
    if square is None:
        return False
    column, row, side = square
    west, south, east, north = bounds(gdal.Translate(str(ms_crop), ms, srcWin=[column, row, side, side]))
    to_pan = gdal.InvGeoTransform(pan.GetGeoTransform())
    left, top = (math.floor(edge + 0.01) for edge in gdal.ApplyGeoTransform(to_pan, west, north))
    right, bottom = (math.ceil(edge - 0.01) for edge in gdal.ApplyGeoTransform(to_pan, east, south))
    gdal.Translate(str(pan_crop), pan, srcWin=[left, top, right - left, bottom - top])
    return True


def score_scene(scene: Path, methods: str, work: Path) -> dict[str, Score]:
    pan, ms = work / "pan.tif", work / "ms.tif"
    if not cut(scene, pan, ms):
        print(f"{scene.name} is left out: it has no gap-free square of {SMALLEST_SIDE} pixels.", file=sys.stderr)
        return {}
    pair: Command = ["--pan", pan, "--ms", ms]
    report = geofuse("compare", *pair, "--methods", methods, "--save-test", work, "-o", work / "page.html")
    if report["failed"]:
        sys.exit(f"{scene.name}: {report['failed']}")
    scores = {f"`{row['method']}`": Score(row["ergas"], row["hqnr"]) for row in report["ranking"]}
    for number, (name, tool) in enumerate(TOOLS.items()):
        reduced, full, window = (work / f"{kind}-{number}.tif" for kind in ("reduced", "full", "window"))
        run(tool(work / "reduced-pan.tif", work / "reduced-ms.tif", reduced))
        run(tool(pan, ms, full))
        gdal.Translate(str(window), str(full), srcWin=report["test"]["panWindow"])
        truth = geofuse("assess", reduced, "--reference", work / "reference.tif", "--ratio", str(report["ratio"]))
        blind = geofuse("assess", window, *pair)
        scores[name] = Score(truth["indexes"]["ergas"]["overall"], blind["indexes"]["hqnr"]["overall"])
    return scores


def table(by_scene: dict[str, dict[str, Score]]) -> str:
    rows = {}
    for method in next(iter(by_scene.values())):
        scores = [scene[method] for scene in by_scene.values()]
        mean = Score(statistics.geometric_mean(s.ergas for s in scores), statistics.fmean(s.hqnr for s in scores))
        rows[method] = [mean, *scores]
    lines = [["method", "mean", *by_scene], ["---"] + ["---:"] * (len(by_scene) + 1)]
    for method in sorted(rows, key=lambda name: rows[name][0].ergas):
        lines.append([method, *(f"{score.ergas:.2f} / {score.hqnr:.3f}" for score in rows[method])])
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenes", type=Path, metavar="SCENES", help="the folder of scenes")
    parser.add_argument("--methods", default="all", help="GeoFuse's methods, between commas (default: all)")
    arguments = parser.parse_args()
    for tool in TOOLS.values():
        program = tool(Path(), Path(), Path())[0]
        if not shutil.which(program):
            sys.exit(f"{program} is missing. Install gdal-bin and otb-bin.")
    gdal.UseExceptions()
    by_scene = {}
    for scene in sorted(pan.parent for pan in arguments.scenes.glob("*/pan.tif")):
        print(f"Scoring {scene.name}", file=sys.stderr)
        with tempfile.TemporaryDirectory() as work:
            if scores := score_scene(scene, arguments.methods, Path(work)):
                by_scene[scene.name] = scores
    if not by_scene:
        sys.exit(f"{arguments.scenes} has no subfolder with a pan.tif and an ms.tif that can be scored.")
    print("Each cell is ERGAS at reduced resolution (lower is better) / HQNR at full resolution (higher is better).")
    print("The mean of ERGAS is geometric.\n")
    print(table(by_scene))


if __name__ == "__main__":
    main()
