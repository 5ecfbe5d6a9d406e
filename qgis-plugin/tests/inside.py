"""Run by QGIS once it has started: installs the plugin if need be, runs the chosen tests, and quits."""

import faulthandler
import json
import os
import sys
import traceback
import unittest
from pathlib import Path

import qgis.utils
from qgis.core import QgsProject, QgsSettings
from qgis.PyQt.QtCore import QTimer


def run_tests():
    import pyplugin_installer
    import support

    if "geofuse" not in qgis.utils.plugins:
        QgsSettings().setValue("geofuse/url", support.URL)
        pyplugin_installer.instance().installFromZipFile(str(support.ZIP))
        support.wait_until(lambda: support.algorithm("pansharpen"))
    suite = unittest.defaultTestLoader.loadTestsFromNames(support.FACTS["tests"])
    result = unittest.TextTestRunner(sys.__stderr__, verbosity=2).run(suite)
    failed = len(result.failures) + len(result.errors)
    Path(support.FACTS["outcome"]).write_text(json.dumps([max(0, result.testsRun - failed), failed]))

    support.leave_server_silent()


def main():
    faulthandler.enable(sys.__stderr__)
    try:
        run_tests()
    except Exception:
        traceback.print_exc(file=sys.__stderr__)
        os._exit(1)
    QgsProject.instance().clear()
    qgis.utils.iface.actionExit().trigger()


QTimer.singleShot(0, main)
