"""Layers that already live on the server."""

from __future__ import annotations

from pathlib import Path
from xml.etree.ElementTree import Element

from qgis.core import QgsCoordinateReferenceSystem, QgsDataSourceUri, QgsRasterLayer, QgsRectangle

from . import network, ows
from .errors import FusionError
from .execute import Coverage, Trim
from .grid import Grid, Window
from .progress import Progress
from .server import Server

_NAME_KEYS = {"wms": "layers", "wcs": "identifier"}
# Trimming a little inside a window's edge keeps the server's rounding from adding a row.
_INSET = 0.01


def name_on(server: Server, layer: QgsRasterLayer) -> str | None:
    """The server's name for a WMS, WMTS or WCS layer, or None if the layer is not one of its own."""
    key = _NAME_KEYS.get(layer.providerType())
    if key is None:
        return None
    uri = QgsDataSourceUri()
    uri.setEncodedUri(layer.source())
    names = uri.params(key)
    return server.layer_name(uri.param("url"), names[0]) if len(names) == 1 else None


def describe(server: Server, name: str, progress: Progress) -> Element:
    url = server.wcs("DescribeCoverage", coverageId=Coverage(name).identifier)
    return ows.parse(network.get(server, url, progress), "CoverageDescriptions")


class ServerSource:
    """Sent by name. The server reads the layer's own pixels, not the picture that QGIS shows."""

    def __init__(self, label: str, server: Server, name: str) -> None:
        self.label = label
        self._server = server
        self._name = name

    def grid(self, progress: Progress) -> Grid:
        return self._domain(progress)[0]

    def value(self, window: Window | None, spare_file: Path, progress: Progress) -> Coverage:
        progress.feedback.pushInfo(f"'{self.label}' is already on the server, as {self._name}.")
        if window is None:
            return Coverage(self._name)
        grid, east, north = self._domain(progress)
        box = grid.area(window, _INSET)
        trims = Trim(east, box.xMinimum(), box.xMaximum()), Trim(north, box.yMinimum(), box.yMaximum())
        return Coverage(self._name, trims)

    def _domain(self, progress: Progress) -> tuple[Grid, str, str]:
        """The layer's grid, and the labels of its east and north axes."""
        description = describe(self._server, self._name, progress)
        envelope = description.find(".//boundedBy/*")
        attributes = {} if envelope is None else envelope.attrib
        crs = QgsCoordinateReferenceSystem("EPSG:" + attributes.get("srsName", "").rpartition("/")[2])
        if not crs.isValid():
            raise FusionError(f"The server names no EPSG code for '{self.label}'. Leave out the extent.")
        order = -1 if crs.hasAxisInverted() else 1

        def pair(tag: str) -> list[float]:
            return [float(number) for number in ows.text(description, f".//{tag}").split()[:2]]

        try:
            east, north = attributes.get("axisLabels", "").split()[:2][::order]
            left, bottom, right, top = *pair("lowerCorner")[::order], *pair("upperCorner")[::order]
            width, height = (int(high - low) + 1 for low, high in zip(pair("low"), pair("high")))
        except ValueError as error:
            raise FusionError(f"The server describes no grid for '{self.label}'. Leave out the extent.") from error
        return Grid.north_up(crs, QgsRectangle(left, bottom, right, top), width, height), east, north
