"""Repeats the experiments of the Bayesian pansharpening papers, and prints the scores as Markdown tables.

Needs NumPy, SciPy, scikit-image and rasterio.
"""

import argparse
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import rasterio
from numpy.typing import NDArray
from rasterio.transform import Affine
from rasterio.warp import Resampling, reproject
from scipy import ndimage
from skimage import data, metrics

Image = NDArray[np.float64]

GEOFUSE = Path(__file__).resolve().parent.parent / "geofuse"
CRS = "EPSG:32630"
GRID = Affine(30, 0, 500_000, 0, -30, 4_000_000)
RATIO = 2
PEAK = 255
LUMINANCE = (0.299, 0.587, 0.114)
ETM_WEIGHTS = (0.0078, 0.2420, 0.2239, 0.5263)
ETM_SIDE = 256


def halve(bands: Image) -> Image:
    """The papers' sensor: the mean of each 2 x 2 block."""
    return np.asarray(ndimage.uniform_filter(bands, (1, 2, 2))[:, 1::2, 1::2])


def save(path: Path, bands: Image, grid: Affine) -> Path:
    profile = {"count": bands.shape[0], "height": bands.shape[1], "width": bands.shape[2], "dtype": "float32"}
    with rasterio.open(path, "w", driver="GTiff", crs=CRS, transform=grid, **profile) as file:
        file.write(bands.astype(np.float32))
    return path


def sharpen(pan: Image, ms: Image, weights: Iterable[float], method: str) -> Image:
    """The method's name may be followed by options."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        command: list[str | Path] = [GEOFUSE, "sharpen", "--method", *method.split()]
        command += ["--weights", ",".join(map(str, weights))]
        command += ["--pan", save(folder / "pan.tif", pan[np.newaxis], GRID)]
        command += ["--ms", save(folder / "ms.tif", ms, GRID * Affine.scale(RATIO))]
        subprocess.run([*command, "-o", folder / "result.tif"], check=True, stdout=subprocess.DEVNULL)
        with rasterio.open(folder / "result.tif") as file:
            return np.asarray(file.read(), dtype=np.float64)


def psnr(result: Image, truth: Image) -> list[float]:
    return [metrics.peak_signal_noise_ratio(t, r, data_range=PEAK) for r, t in zip(result, truth, strict=True)]


def ergas(result: Image, truth: Image) -> float:
    shares = [np.mean(np.square(r - t)) / np.mean(t) ** 2 for r, t in zip(result, truth, strict=True)]
    return float(100 / RATIO * np.sqrt(np.mean(shares)))


def detail_correlation(result: Image, pan: Image) -> float:
    """COR: between what a 3 x 3 Laplacian leaves of each band and of the PAN, as the mean over bands."""
    details = [(plane - ndimage.uniform_filter(plane, 3)).ravel() for plane in (pan, *result)]
    return float(np.corrcoef(details)[0, 1:].mean())


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_header(*cells: str) -> None:
    print()
    print_row(*cells)
    print_row(*["---"] * len(cells))


def synthetic_experiment() -> None:
    """A colour photograph, with noise of variance 16 in the halved bands and of variance 9 in its luminance."""
    truth = np.moveaxis(data.astronaut(), -1, 0).astype(float)
    luminance = np.einsum("b,byx->yx", LUMINANCE, truth)
    random = np.random.default_rng(2011)
    ms = random.normal(halve(truth), 4)
    pan = random.normal(luminance, 3)
    print_header("method", "COR", "SSIM", "PSNR", "ERGAS")
    rivals = ("bicubic", "nsct-additive --levels 3", "nsct-substitutive --levels 3", "sar-sr")
    for method in (*rivals, "tv-sr", "contourlet-sr", "contourlet-bayes"):
        result = sharpen(pan, ms, LUMINANCE, method)
        similarity = metrics.structural_similarity(truth, result, data_range=PEAK, channel_axis=0)
        scores = (detail_correlation(result, luminance), similarity, np.mean(psnr(result, truth)), ergas(result, truth))
        print_row(f"`{method}`", *(f"{score:.2f}" for score in scores))


def etm_experiment(scene: Path) -> None:
    """The truth is the middle of bands 1 to 4. The PAN is averaged onto their grid, and they are halved."""
    with rasterio.open(scene / "ms.tif") as bands, rasterio.open(scene / "pan.tif") as band:
        left, top = (bands.width - ETM_SIDE) // 2, (bands.height - ETM_SIDE) // 2
        if min(left, top) < 0 or bands.count < len(ETM_WEIGHTS):
            raise SystemExit(f"ms.tif must have ETM+ bands 1 to 4 and at least {ETM_SIDE} pixels a side.")
        truth = bands.read((1, 2, 3, 4), out_dtype="float64")[:, top : top + ETM_SIDE, left : left + ETM_SIDE]
        pan = np.zeros(truth.shape[1:])
        reproject(
            band.read(1, out_dtype="float64"),
            pan,
            src_transform=band.transform,
            src_crs=band.crs,
            dst_transform=bands.transform * Affine.translation(left, top),
            dst_crs=bands.crs,
            resampling=Resampling.average,
        )
    if not (truth.all() and pan.all()):
        raise SystemExit("The middle of the scene has gaps. Give a scene without them.")
    print_header("method", "PSNR 1", "PSNR 2", "PSNR 3", "PSNR 4", "ERGAS")
    for method in ("bicubic", "price", "sar-sr", "tv-sr", "contourlet-sr", "contourlet-bayes"):
        result = sharpen(pan, halve(truth), ETM_WEIGHTS, method)
        print_row(f"`{method}`", *(f"{score:.2f}" for score in (*psnr(result, truth), ergas(result, truth))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scene", type=Path, help="a folder with pan.tif and ms.tif (bands 1 to 4 first) of Landsat 7")
    scene = parser.parse_args().scene
    synthetic_experiment()
    etm_experiment(scene)


if __name__ == "__main__":
    main()
