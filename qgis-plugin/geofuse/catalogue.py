"""Asking a server for its processes, and remembering the answer between starts of QGIS."""

from __future__ import annotations

import contextlib
import hashlib
import math
from pathlib import Path
from typing import Callable

from qgis.core import QgsApplication
from qgis.PyQt.QtNetwork import QNetworkReply

from . import network, ows
from .description import Process, parse_processes
from .errors import FusionError
from .files import replacing
from .progress import Progress
from .server import Server

NAMESPACE = "fusion:"


def fetch(server: Server, progress: Progress, seconds: float = math.inf) -> list[Process]:
    capabilities = network.get(server, server.wps("GetCapabilities"), progress, seconds)
    return _remember(server, network.get(server, _describe_url(server, capabilities), progress, seconds))


def remembered(server: Server) -> list[Process]:
    try:
        return parse_processes(_cache(server).read_bytes())
    except (OSError, FusionError):
        return []


class BackgroundFetch:
    """`fetch` without waiting: the event loop later calls one of the two functions."""

    def __init__(
        self, server: Server, succeeded: Callable[[list[Process]], None], failed: Callable[[FusionError], None]
    ) -> None:
        self._server = server
        self._succeeded = succeeded
        self._failed = failed
        self._reply: QNetworkReply | None = None
        self._stopped = False
        self._ask(server.wps("GetCapabilities"), self._describe)

    def stop(self) -> None:
        self._stopped = True
        if self._reply is not None:
            self._reply.abort()

    def _describe(self, capabilities: bytes) -> None:
        url = _describe_url(self._server, capabilities)
        self._ask(url, lambda descriptions: self._succeeded(_remember(self._server, descriptions)))

    def _ask(self, url: str, use: Callable[[bytes], None]) -> None:
        def done(content: Callable[[], bytes]) -> None:
            self._reply = None
            try:
                use(content())
            except FusionError as error:
                if not self._stopped:
                    self._failed(error)

        try:
            self._reply = network.get_later(self._server, url, done)
        except FusionError as error:
            self._failed(error)


def _describe_url(server: Server, capabilities: bytes) -> str:
    offered = ows.parse(capabilities, "Capabilities").findall("ProcessOfferings/Process")
    names = [name for name in (ows.text(process, "Identifier") for process in offered) if name.startswith(NAMESPACE)]
    if not names:
        raise FusionError(
            f"{server.url} offers no GeoFuse processes. Install the GeoFuse plugin there, or connect with a login"
            " that may run them."
        )
    return server.wps("DescribeProcess", identifier=",".join(names))


def _remember(server: Server, descriptions: bytes) -> list[Process]:
    processes = parse_processes(descriptions)
    with contextlib.suppress(OSError, FusionError), replacing(_cache(server)) as draft:
        draft.write_bytes(descriptions)
    return processes


def _cache(server: Server) -> Path:
    name = hashlib.sha256(server.root.encode()).hexdigest()[:16]
    return Path(QgsApplication.qgisSettingsDirPath(), "geofuse", f"processes-{name}.xml")
