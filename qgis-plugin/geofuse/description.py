"""What DescribeProcess says about a process."""

from __future__ import annotations

import enum
import math
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from . import ows
from .errors import FusionError

_ADVANCED = "Advanced: "


class Kind(enum.Enum):
    RASTER = enum.auto()
    INTEGER = enum.auto()
    NUMBER = enum.auto()
    FLAG = enum.auto()
    CHOICE = enum.auto()
    DOCUMENT = enum.auto()
    TEXT = enum.auto()
    UNSUPPORTED = enum.auto()


@dataclass(frozen=True)
class Input:
    name: str
    title: str
    help: str
    kind: Kind
    min_occurs: int
    max_occurs: int
    advanced: bool
    default: str | None
    choices: tuple[str, ...]
    minimum: float
    maximum: float


@dataclass(frozen=True)
class Process:
    identifier: str
    title: str
    help: str
    inputs: tuple[Input, ...]
    raster_output: str | None
    has_report: bool


def parse_processes(document: bytes) -> list[Process]:
    """Leaves out inputs that QGIS cannot supply, and processes that require one."""
    processes = []
    for element in ows.parse(document, "ProcessDescriptions").iter("ProcessDescription"):
        try:
            inputs = [_input(found) for found in element.findall("DataInputs/Input")]
        except ValueError as error:
            raise FusionError(f"The server describes {ows.text(element, 'Identifier')} wrongly: {error}.") from error
        if not any(found.kind is Kind.UNSUPPORTED and found.min_occurs > 0 for found in inputs):
            processes.append(_process(element, [found for found in inputs if found.kind is not Kind.UNSUPPORTED]))
    return processes


def _process(element: Element, inputs: list[Input]) -> Process:
    outputs = {ows.text(output, "Identifier"): output for output in element.findall("ProcessOutputs/Output")}
    identifier = ows.text(element, "Identifier")
    return Process(
        identifier=identifier,
        title=ows.text(element, "Title") or identifier,
        help=ows.text(element, "Abstract"),
        inputs=tuple(inputs),
        raster_output=next((name for name, output in outputs.items() if _is_tiff(output)), None),
        has_report="report" in outputs,
    )


def _input(element: Element) -> Input:
    name, abstract = ows.text(element, "Identifier"), ows.text(element, "Abstract")
    advanced = abstract.startswith(_ADVANCED)
    choices = tuple((value.text or "").strip() for value in element.findall("LiteralData/AllowedValues/Value"))
    return Input(
        name=name,
        title=ows.text(element, "Title") or name,
        help=abstract[len(_ADVANCED) :] if advanced else abstract,
        kind=_kind(element, abstract, choices),
        min_occurs=int(element.get("minOccurs", "1")),
        max_occurs=int(element.get("maxOccurs", "1")),
        advanced=advanced,
        default=ows.text(element, "LiteralData/DefaultValue") or None,
        choices=choices,
        minimum=float(ows.text(element, ".//MinimumValue") or -math.inf),
        maximum=float(ows.text(element, ".//MaximumValue") or math.inf),
    )


def _kind(element: Element, abstract: str, choices: tuple[str, ...]) -> Kind:
    """Every literal is a string on the wire; its allowed values and its last sentence tell what it holds."""
    if element.find("LiteralData") is None:
        return Kind.RASTER if _is_tiff(element) else Kind.UNSUPPORTED
    if choices:
        return Kind.FLAG if sorted(choices) == ["false", "true"] else Kind.CHOICE
    if element.find("LiteralData/AllowedValues/Range") is not None:
        return Kind.INTEGER if "A whole number from " in abstract else Kind.NUMBER
    return Kind.DOCUMENT if abstract.endswith("The text of a file.") else Kind.TEXT


def _is_tiff(element: Element) -> bool:
    return any((found.text or "").strip().startswith("image/tiff") for found in element.iter("MimeType"))
