"""The packaged server as a child process, and a scene to feed it."""

import base64
import subprocess
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import gdal

gdal.UseExceptions()

ROOT = Path(__file__).resolve().parents[4]
WEST, NORTH, EPSG = 499_400, 4_428_360, 32630


@dataclass
class Server:
    process: subprocess.Popen[str]
    url: str

    def post(self, xml: str) -> bytes:
        with urllib.request.urlopen(self.url, xml.encode(), timeout=60) as answer:
            return bytes(answer.read())

    def get(self, query: str) -> bytes:
        with urllib.request.urlopen(f"{self.url}?{query}", timeout=60) as answer:
            return bytes(answer.read())


@contextmanager
def serve(data: Path, largest_file: int | None = None) -> Iterator[Server]:
    """Java's temporary folder is the folder "tmp" beside the data. No file may grow past largest_file bytes."""
    temporary = data.parent / "tmp"
    temporary.mkdir(exist_ok=True)
    java = ["java", "-Xmx128m", "-XX:TieredStopAtLevel=1", f"-Djava.io.tmpdir={temporary}"]
    if largest_file:
        java = ["prlimit", f"--fsize={largest_file}", *java]
    command = [*java, "-jar", str(ROOT / "standalone/target/geofuse.jar"), "serve", "--port", "0", "--data", str(data)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=temporary) as process:
        try:
            assert process.stdout
            yield Server(process, next(line.split()[-1] for line in process.stdout if "/ows" in line))
        finally:
            process.terminate()


def write_pair(folder: Path, side: int) -> None:
    """pan.tif at 15 m and ms.tif at 30 m, of random fields, with the first 20 PAN columns missing."""
    random = np.random.default_rng(1)
    fields = random.integers(6000, 9000, (side // 5 + 1,) * 2) + random.integers(0, 600, (3, *(side // 5 + 1,) * 2))
    ground = fields.repeat(5, 1).repeat(5, 2)[:, :side, :side] + random.integers(0, 200, (side, side))
    ground[:, :, :20] = 0
    ms = ground.reshape(3, side // 2, 2, side // 2, 2).mean((2, 4))
    for name, bands, metres in (("pan", ground.mean(0, keepdims=True), 15), ("ms", ms, 30)):
        count, size, _ = bands.shape
        image = gdal.GetDriverByName("GTiff").Create(str(folder / f"{name}.tif"), size, size, count, gdal.GDT_UInt16)
        image.SetGeoTransform((WEST, metres, 0, NORTH, 0, -metres))
        image.SetProjection(f"EPSG:{EPSG}")
        for number, band in enumerate(bands, 1):
            image.GetRasterBand(number).SetNoDataValue(0)
            image.GetRasterBand(number).WriteArray(band)
        image.FlushCache()


def execute(process: str, output: str, **inputs: str) -> str:
    listed = "".join(f"<wps:Input><ows:Identifier>{k}</ows:Identifier>{v}</wps:Input>" for k, v in inputs.items())
    return (
        '<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"'
        ' xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">'
        f"<ows:Identifier>{process}</ows:Identifier><wps:DataInputs>{listed}</wps:DataInputs><wps:ResponseForm>"
        f"<wps:RawDataOutput><ows:Identifier>{output}</ows:Identifier></wps:RawDataOutput>"
        "</wps:ResponseForm></wps:Execute>"
    )


def publish(name: str, coverage: str) -> str:
    literal = f"<wps:Data><wps:LiteralData>{name}</wps:LiteralData></wps:Data>"
    return execute("gs:Import", "layerName", coverage=coverage, name=literal)


def layer(name: str) -> str:
    query = f"service=WCS&amp;version=2.0.1&amp;request=GetCoverage&amp;coverageId=geofuse__{name}"
    return f'<wps:Reference xlink:href="http://geoserver/wcs?{query}"/>'


def inline(content: bytes) -> str:
    data = base64.b64encode(content).decode()
    return f'<wps:Data><wps:ComplexData mimeType="image/tiff" encoding="base64">{data}</wps:ComplexData></wps:Data>'


def sharpened() -> str:
    request = execute("fusion:Pansharpen", "result", pan=layer("pan"), ms=layer("ms"))
    return (
        f'<wps:Reference xlink:href="http://geoserver/wps" method="POST"><wps:Body>{request}</wps:Body></wps:Reference>'
    )
