#!/usr/bin/python3
"""Times a live layer through WMS: the first map after the server starts, then map tiles that no cache holds.

Usage: benchmarks/live_store.py [PAN_SIDE] [COMPRESSION]
"""

import random
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.parse
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from generated import EAST, LAUNCHER, NORTH, PATCH, write_pair
from osgeo import gdal

TILE = 256
TILES_TIMED = 60


@dataclass
class Server:
    url: str
    pid: int

    def cpu_seconds(self) -> float:
        """Of all its threads, on Linux."""
        fields = Path(f"/proc/{self.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / 100

    def map_seconds(self, left: int, top: int, span: int, pixels: int) -> float:
        box = f"{EAST + left},{NORTH - top - span},{EAST + left + span},{NORTH - top}"
        query = {"service": "WMS", "version": "1.1.1", "request": "GetMap", "layers": "scene", "styles": ""}
        query |= {"srs": "EPSG:32612", "bbox": box, "width": str(pixels), "height": str(pixels), "format": "image/png"}
        start = time.perf_counter()
        with urllib.request.urlopen(f"{self.url}?{urllib.parse.urlencode(query)}") as response:
            image = response.read()
        if not image.startswith(b"\x89PNG"):
            sys.exit(image.decode())
        return time.perf_counter() - start


@contextmanager
def serve(folder: Path) -> Iterator[Server]:
    command = [str(LAUNCHER), "serve", "--port", "0", "--data", str(folder)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            url = next(line.split()[-1] for line in process.stdout or () if line.rstrip().endswith("/ows"))
            yield Server(url, process.pid)
        finally:
            process.terminate()


def first_map(server: Server, title: str, left: int, span: int) -> None:
    cpu = server.cpu_seconds()
    seconds = server.map_seconds(left, left, span, 4 * TILE)
    print(f"First map, {title}: {seconds:.2f} s ({server.cpu_seconds() - cpu:.2f} s of CPU)")


def main(side: int, compression: str) -> None:
    gdal.UseExceptions()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_pair(folder, side, compression)
        (folder / "scene.geofuse").write_text("version = 1\npan = pan.tif\nms = ms.tif\n")
        with serve(folder) as server:
            first_map(server, "the whole scene", 0, side)
        with serve(folder) as server:
            first_map(server, "native resolution", 0, PATCH)
            # One map tile from the middle of each of several blocks that nothing has touched yet.
            corners = [(x, y) for x in range(0, side - PATCH, PATCH) for y in range(2 * PATCH, side - PATCH, PATCH)]
            chosen = random.Random(1).sample(corners, min(TILES_TIMED, len(corners)))
            cpu = server.cpu_seconds()
            times = [server.map_seconds(x + TILE // 2, y + TILE // 2, TILE, TILE) for x, y in chosen]
            print(
                f"Uncached {TILE} x {TILE} tile: median {1000 * statistics.median(times):.0f} ms,"
                f" slowest {1000 * max(times):.0f} ms"
                f" (mean {1000 * (server.cpu_seconds() - cpu) / len(times):.0f} ms of CPU)"
            )


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 12288, sys.argv[2] if len(sys.argv) > 2 else "NONE")
