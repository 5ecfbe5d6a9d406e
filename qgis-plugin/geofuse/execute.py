"""Writing an Execute request to a file, so that no raster is ever held in memory."""

from __future__ import annotations

import base64
import re
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, Sequence, Tuple, Union
from xml.sax.saxutils import escape, quoteattr

from .errors import FusionError
from .progress import Progress

# A multiple of three, so that the encoded chunks join without padding.
_CHUNK_BYTES = 3 << 18
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Trim:
    axis: str
    low: float
    high: float


@dataclass(frozen=True)
class Coverage:
    """A layer of the server, which reads it without any transfer."""

    name: str
    trims: tuple[Trim, ...] = ()

    @property
    def identifier(self) -> str:
        return self.name.replace(":", "__")


@dataclass(frozen=True)
class Link:
    """A raster that the server has stored."""

    href: str


# A path is a GeoTIFF to upload, and a string is a literal.
Value = Union[str, Path, Coverage, Link]
NamedValues = Sequence[Tuple[str, Value]]


@dataclass(frozen=True)
class Request:
    process: str
    inputs: NamedValues
    raster_outputs: Sequence[str]
    text_outputs: Sequence[str]

    def write(self, target: Path, progress: Progress) -> None:
        """The request is asynchronous, and asks for its rasters by reference."""
        with target.open("wb") as out:
            _put(
                out,
                '<?xml version="1.0" encoding="UTF-8"?>\n<wps:Execute service="WPS" version="1.0.0"'
                ' xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1"'
                f' xmlns:xlink="http://www.w3.org/1999/xlink">{_identifier(self.process)}<wps:DataInputs>',
            )
            for name, value in self.inputs:
                _put(out, f"<wps:Input>{_identifier(name)}")
                if isinstance(value, Path):
                    _put_tiff(out, value, progress)
                else:
                    _put(out, _literal(name, value) if isinstance(value, str) else _reference(value))
                _put(out, "</wps:Input>")
            _put(out, '</wps:DataInputs><wps:ResponseForm><wps:ResponseDocument storeExecuteResponse="true"')
            _put(out, ' status="true">')
            for name in self.raster_outputs:
                _put(out, f'<wps:Output asReference="true" mimeType="image/tiff">{_identifier(name)}</wps:Output>')
            for name in self.text_outputs:
                _put(out, f"<wps:Output>{_identifier(name)}</wps:Output>")
            _put(out, "</wps:ResponseDocument></wps:ResponseForm></wps:Execute>")


def _put(out: BinaryIO, xml: str) -> None:
    """ASCII reads the same whatever charset the server assumes."""
    out.write(xml.encode("ascii", "xmlcharrefreplace"))


def _put_tiff(out: BinaryIO, tiff: Path, progress: Progress) -> None:
    _put(out, '<wps:Data><wps:ComplexData mimeType="image/tiff" encoding="base64">')
    with tiff.open("rb") as source:
        while chunk := source.read(_CHUNK_BYTES):
            progress.check()
            out.write(base64.b64encode(chunk))
    _put(out, "</wps:ComplexData></wps:Data>")


def _identifier(name: str) -> str:
    return f"<ows:Identifier>{escape(name)}</ows:Identifier>"


def _literal(name: str, value: str) -> str:
    if _NOT_IN_XML.search(value):
        raise FusionError(f"The input '{name}' holds control characters. Give it plain text.")
    return f"<wps:Data><wps:LiteralData>{escape(value)}</wps:LiteralData></wps:Data>"


def _reference(value: Coverage | Link) -> str:
    if isinstance(value, Link):
        return f'<wps:Reference mimeType="image/tiff" xlink:href={quoteattr(value.href)} method="GET"/>'
    trims = "".join(
        f"<wcs:DimensionTrim><wcs:Dimension>{escape(trim.axis)}</wcs:Dimension><wcs:TrimLow>{trim.low!r}</wcs:TrimLow>"
        f"<wcs:TrimHigh>{trim.high!r}</wcs:TrimHigh></wcs:DimensionTrim>"
        for trim in value.trims
    )
    # This address is no host: it tells the server to read its own catalogue.
    return (
        '<wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs" method="POST"><wps:Body>'
        '<wcs:GetCoverage xmlns:wcs="http://www.opengis.net/wcs/2.0" service="WCS" version="2.0.1">'
        f"<wcs:CoverageId>{escape(value.identifier)}</wcs:CoverageId>{trims}<wcs:format>image/tiff</wcs:format>"
        "</wcs:GetCoverage></wps:Body></wps:Reference>"
    )
