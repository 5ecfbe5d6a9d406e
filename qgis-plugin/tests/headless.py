"""Sharpens from a script with no interface: starts the installed plugin's Processing half alone."""

import sys

import qgis.utils
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback, QgsSettings


def sharpen(scratch, url, output):
    QgsSettings().setValue("geofuse/url", url)
    qgis.utils.plugin_paths = [f"{scratch}/profiles/default/python/plugins"]
    sys.path += qgis.utils.plugin_paths
    qgis.utils.updateAvailablePlugins()
    assert qgis.utils.loadPlugin("geofuse")
    assert qgis.utils.startProcessingPlugin("geofuse")
    algorithm = QgsApplication.processingRegistry().algorithmById("geofuse:pansharpen")
    parameters = {"pan": f"{scratch}/pan.tif", "ms": [f"{scratch}/ms.tif"], "OUTPUT": output}
    algorithm.run(parameters, QgsProcessingContext(), QgsProcessingFeedback(), {}, False)


if __name__ == "__main__":
    application = QgsApplication([], False, f"{sys.argv[1]}/headless-profile")
    application.initQgis()
    sharpen(*sys.argv[1:])
    application.exitQgis()
