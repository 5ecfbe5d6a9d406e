"""Progress and cancellation for one stage of a run."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import QgsProcessingFeedback

from .errors import CancelledError


@dataclass(frozen=True)
class Progress:
    """A span of the progress bar, in percent."""

    feedback: QgsProcessingFeedback
    start: float = 0
    end: float = 100

    @staticmethod
    def unseen() -> Progress:
        """Shown nowhere and never cancelled."""
        return Progress(QgsProcessingFeedback(False))

    def part(self, start: float, end: float) -> Progress:
        """The span between two fractions of this one."""
        return Progress(self.feedback, self._percent(start), self._percent(end))

    def show(self, fraction: float) -> None:
        self.feedback.setProgress(self._percent(min(1, max(0, fraction))))

    def say(self, stage: str) -> None:
        self.feedback.setProgressText(stage)

    @property
    def cancelled(self) -> bool:
        return bool(self.feedback.isCanceled())

    def check(self) -> None:
        if self.cancelled:
            raise CancelledError

    def for_gdal(self, fraction: float, _message: str, _data: object) -> bool:
        self.show(fraction)
        return not self.cancelled

    def _percent(self, fraction: float) -> float:
        return self.start + fraction * (self.end - self.start)
