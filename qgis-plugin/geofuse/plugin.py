"""What QGIS calls to start and stop the plugin."""

from __future__ import annotations

from html import escape

from qgis.core import Qgis, QgsApplication
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QPushButton

from .provider import Provider

_WARNING_SECONDS = 30


class Plugin:
    """Under qgis_process there is no interface, and only `initProcessing` is called."""

    def __init__(self, iface: QgisInterface | None) -> None:
        self._iface = iface
        self._provider: Provider | None = None

    def initProcessing(self) -> None:
        if self._provider is not None:
            return
        self._provider = Provider()
        QgsApplication.processingRegistry().addProvider(self._provider)
        if self._iface is None:
            self._provider.update_now()
        else:
            self._provider.update_later(self._warn)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider("geofuse")
            self._provider = None

    def _warn(self, message: str) -> None:
        if self._iface is None:
            return
        bar = self._iface.messageBar()
        item = bar.createMessage("GeoFuse", escape(message))
        button = QPushButton("Connect…")
        # The message may expire while the dialog is open, so the click must be over by then.
        button.clicked.connect(lambda: QTimer.singleShot(0, _open_connect_dialog))
        item.layout().addWidget(button)
        bar.pushWidget(item, Qgis.MessageLevel.Warning, _WARNING_SECONDS)


def _open_connect_dialog() -> None:
    # The Processing plugin adds this function to the module when it starts, which may be after we do.
    from qgis import processing

    processing.execAlgorithmDialog("geofuse:connect")
