"""The second start of QGIS, with the plugin installed and a server that never answers."""

from geofuse.server import Server
from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtNetwork import QNetworkReply
from support import FACTS, PAIR, QgisCase, algorithm


class Restart(QgisCase):
    def test_a_start_does_not_wait_for_the_server(self):
        replies = QgsNetworkAccessManager.instance().findChildren(QNetworkReply)
        waiting = [reply.url().toString() for reply in replies if reply.isRunning()]
        self.assertEqual(waiting, [Server.at(FACTS["silent_url"]).wps("GetCapabilities")])
        self.assertIsNotNone(algorithm("pansharpen"))

    def test_cancel_ends_a_wait(self):
        QTimer.singleShot(200, self.log.cancel)
        self.assertEqual(self.run_algorithm("pansharpen", {**PAIR, "PUBLISH": "never"}), {})
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_timeout_of_qgis_ends_a_wait(self):
        self.addCleanup(QgsNetworkAccessManager.setTimeout, QgsNetworkAccessManager.timeout())
        QgsNetworkAccessManager.setTimeout(300)
        self.assertIn("no answer in time", self.failure_of("pansharpen", PAIR))
