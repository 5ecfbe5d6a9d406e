"""Which pixels of a raster an extent covers."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple, Sequence

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsRectangle,
    QgsReferencedRectangle,
)

# An edge this close to a pixel's edge, in pixels, counts as on it.
_SNAP = 1e-3


class Window(NamedTuple):
    column: int
    row: int
    width: int
    height: int


@dataclass(frozen=True)
class Grid:
    """The transform is GDAL's six numbers, from pixel corners to the CRS."""

    crs: QgsCoordinateReferenceSystem
    transform: Sequence[float]
    width: int
    height: int

    @staticmethod
    def north_up(crs: QgsCoordinateReferenceSystem, box: QgsRectangle, width: int, height: int) -> Grid:
        transform = (box.xMinimum(), box.width() / width, 0, box.yMaximum(), 0, -box.height() / height)
        return Grid(crs, transform, width, height)

    @property
    def whole(self) -> Window:
        return Window(0, 0, self.width, self.height)

    def window(self, area: QgsReferencedRectangle, transforms: QgsCoordinateTransformContext) -> Window | None:
        """The pixels that the area touches, or None if there are none."""
        box = QgsRectangle(area)
        if area.crs().isValid() and self.crs.isValid() and area.crs() != self.crs:
            try:
                box = QgsCoordinateTransform(area.crs(), self.crs, transforms).transformBoundingBox(box)
            except QgsCsException:
                return None
        if not box.isFinite():
            return None
        pixels = _mapped(gdal.InvGeoTransform(self.transform), box)
        left = max(0, math.floor(pixels.xMinimum() + _SNAP))
        top = max(0, math.floor(pixels.yMinimum() + _SNAP))
        right = min(self.width, math.ceil(pixels.xMaximum() - _SNAP))
        bottom = min(self.height, math.ceil(pixels.yMaximum() - _SNAP))
        return Window(left, top, right - left, bottom - top) if left < right and top < bottom else None

    def area(self, window: Window, inset: float = 0) -> QgsReferencedRectangle:
        """The box around a window, less an inset in pixels."""
        left, top, width, height = window
        pixels = QgsRectangle(left + inset, top + inset, left + width - inset, top + height - inset)
        return QgsReferencedRectangle(_mapped(self.transform, pixels), self.crs)


def _mapped(transform: Sequence[float], box: QgsRectangle) -> QgsRectangle:
    corners = [(x, y) for x in (box.xMinimum(), box.xMaximum()) for y in (box.yMinimum(), box.yMaximum())]
    xs, ys = zip(*(gdal.ApplyGeoTransform(transform, x, y) for x, y in corners))
    return QgsRectangle(min(xs), min(ys), max(xs), max(ys))
