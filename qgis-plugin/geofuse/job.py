"""The life of one asynchronous Execute."""

from __future__ import annotations

import contextlib
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator
from urllib.parse import parse_qsl, urlsplit
from xml.etree.ElementTree import Element

from . import network, ows
from .errors import FusionError, RefusedError, UnreachableError
from .execute import Link, Request
from .progress import Progress
from .server import Server

_FIRST_PAUSE_SECONDS = 0.1
_LONGEST_PAUSE_SECONDS = 2.0
_POLL_ATTEMPTS = 5
_DISMISS_SECONDS = 10


@dataclass(frozen=True)
class Outputs:
    """What a job that succeeded has given."""

    response: Element

    def text(self, name: str) -> str:
        return "".join(self._find(name, "Data").itertext()).strip()

    def link(self, name: str) -> Link:
        return Link(self._find(name, "Reference").get("href", ""))

    def _find(self, name: str, form: str) -> Element:
        for output in self.response.findall("ProcessOutputs/Output"):
            found = output.find(form)
            if ows.text(output, "Identifier") == name and found is not None:
                return found
        raise FusionError(f"The server's answer lacks the output '{name}'. Its log may tell why.")


@contextlib.contextmanager
def run(server: Server, request: Request, scratch: Path, progress: Progress) -> Iterator[Outputs]:
    """Yields once the job has succeeded.

    However the block ends, the job is dismissed: that stops it if it runs, and frees its stored results if not.
    """
    uploads = sum(value.stat().st_size for _, value in request.inputs if isinstance(value, Path))
    upload_share = 0.2 if uploads else 0.0
    if uploads:
        progress.say(f"Sending {uploads / 1e6:.1f} MB to {server.url}")
    body = scratch / "execute.xml"
    request.write(body, progress)
    response = ows.parse(network.post(server, body, progress.part(0, upload_share)), "ExecuteResponse")
    status_link = response.get("statusLocation", "")
    try:
        body.unlink()
        yield _await(server, status_link, response, progress.part(upload_share, 1))
    finally:
        _dismiss(server, status_link, progress)


def _await(server: Server, status_link: str, response: Element, progress: Progress) -> Outputs:
    pause = _FIRST_PAUSE_SECONDS
    running = False
    while response.find("Status/ProcessSucceeded") is None:
        failure = response.find("Status/ProcessFailed")
        if failure is not None:
            raise RefusedError(ows.exception_text(failure) or "The process failed. The server's log may tell why.")
        if not status_link:
            raise FusionError("The server accepted the job, but gave no link to its status.")
        started = response.find("Status/ProcessStarted")
        if started is not None:
            if not running:
                progress.say("Running on the server")
            running = True
            with contextlib.suppress(ValueError):
                progress.show(float(started.get("percentCompleted", "")) / 100)
        network.pause(pause, progress)
        pause = min(1.3 * pause, _LONGEST_PAUSE_SECONDS)
        response = ows.parse(_poll(server, server.own(status_link), progress), "ExecuteResponse")
    progress.check()
    return Outputs(response)


def _poll(server: Server, url: str, progress: Progress) -> bytes:
    """A long job should outlive a short gap in the connection."""
    for attempt in range(1, _POLL_ATTEMPTS):
        try:
            return network.get(server, url, progress)
        except UnreachableError:
            network.pause(attempt, progress)
    return network.get(server, url, progress)


def _dismiss(server: Server, status_link: str, progress: Progress) -> None:
    query = {key.lower(): value for key, value in parse_qsl(urlsplit(status_link).query)}
    if "executionid" not in query:
        return
    try:
        url = server.wps("Dismiss", executionId=query["executionid"])
        ows.parse(network.get(server, url, Progress.unseen(), _DISMISS_SECONDS), "ExecuteResponse")
    except FusionError as error:
        if progress.cancelled:
            progress.feedback.pushWarning(f"The job may still be running on the server. {error}")
