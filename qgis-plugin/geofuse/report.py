"""A process's JSON report, laid out for the log."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any, Iterator

from qgis.core import QgsProcessingFeedback

_NOT_LISTED = ("version", "warnings")
_NO_BREAK_SPACE = "\u00a0"


@dataclass(frozen=True)
class Report:
    text: str

    @property
    def band_names(self) -> list[str]:
        result = self._content().get("result")
        return [str(name or "") for name in result.get("bands", [])] if isinstance(result, dict) else []

    def log(self, feedback: QgsProcessingFeedback) -> None:
        content = self._content()
        listed = {key: value for key, value in content.items() if key not in _NOT_LISTED}
        text = "\n".join(_lines(listed)) or self.text
        if text:
            # The log is HTML, which would collapse the indents and columns.
            feedback.pushConsoleInfo(text.replace("  ", 2 * _NO_BREAK_SPACE))
        for warning in content.get("warnings", []):
            feedback.pushWarning(str(warning))

    def _content(self) -> dict[str, Any]:
        try:
            content = json.loads(self.text)
        except ValueError:
            return {}
        return content if isinstance(content, dict) else {}


def _lines(section: dict[str, Any], indent: str = "") -> Iterator[str]:
    for key, value in section.items():
        if isinstance(value, dict):
            yield f"{indent}{key}:"
            yield from _lines(value, indent + "  ")
        elif isinstance(value, list) and value and all(isinstance(row, dict) for row in value):
            yield f"{indent}{key}:"
            yield from (f"{indent}  {line}" for line in _table(value))
        else:
            yield f"{indent}{key}: {_cell(value)}"


def _table(rows: list[dict[str, Any]]) -> Iterator[str]:
    columns = list(dict.fromkeys(key for row in rows for key in row))
    cells = [columns, *([_cell(row.get(column)) for column in columns] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells)]
    for line in cells:
        yield "  ".join(cell.ljust(width) for cell, width in zip(line, widths)).rstrip()


def _cell(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(f"({_cell(item)})" if isinstance(item, list) else _cell(item) for item in value) or "-"
    if isinstance(value, float):
        return f"{value:.5g}"
    if value is None or value == "":
        return "-"
    return value if isinstance(value, str) else json.dumps(value)
