"""Reading the XML of OGC services."""

from __future__ import annotations

from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from .errors import FusionError, RefusedError
from .server import CONNECT_ADVICE

_GENERIC_FAILURE = "Process failed during execution"


def parse(content: bytes, expected: str) -> Element:
    """The document, whose root must have the expected name. An exception report raises its message."""
    root = _without_namespaces(content)
    if root is not None and root.tag == expected:
        return root
    message = "" if root is None else exception_text(root)
    if message:
        raise RefusedError(message)
    raise FusionError(f"The server's answer is not a {expected} document. To check its URL, {CONNECT_ADVICE}.")


def message_in(content: bytes) -> str:
    """The message of an exception report, or nothing if the content is something else."""
    root = _without_namespaces(content)
    return "" if root is None else exception_text(root)


def exception_text(element: Element) -> str:
    """GeoServer lists every message of a chain of causes after a generic line; this keeps each cause once."""
    texts = [found.text or "" for found in element.iter() if found.tag in ("ExceptionText", "ServiceException")]
    lines = dict.fromkeys(line.strip() for whole in texts for line in whole.strip().splitlines())
    return "\n".join([line for line in lines if line and line != _GENERIC_FAILURE] or lines)


def text(element: Element, path: str) -> str:
    return (element.findtext(path) or "").strip()


def _without_namespaces(content: bytes) -> Element | None:
    """Servers differ in which elements they qualify, and no name that we read is ambiguous."""
    try:
        root = ElementTree.fromstring(content)
    except (ElementTree.ParseError, ValueError, LookupError):
        return None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        element.attrib = {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
    return root
