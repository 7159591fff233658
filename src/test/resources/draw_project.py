"""Opens a project in QGIS without a screen, describes its layers as JSON, and draws it.

Usage: draw_project.py PROJECT PICTURE [YEAR]. With a year, it is drawn as with the time slider there.
"""
import json
import os
import sys
import tempfile

home = tempfile.TemporaryDirectory()
os.environ.update(QT_QPA_PLATFORM="offscreen", XDG_RUNTIME_DIR=home.name, QGIS_CUSTOM_CONFIG_PATH=home.name,
                  QGIS_AUTH_DB_DIR_PATH=home.name, GDAL_PAM_ENABLED="NO")
from qgis.core import (QgsApplication, QgsDateTimeRange, QgsMapRendererSequentialJob, QgsMapSettings, QgsProject,
                       QgsVectorLayer)
from qgis.PyQt.QtCore import QDate, QDateTime, QSize, Qt, QTime

application = QgsApplication([], False)
application.initQgis()
project = QgsProject.instance()
settings = QgsMapSettings()
# The view that the desktop program opens on.
project.readProject.connect(lambda document: settings.readXml(document.elementsByTagName("mapcanvas").item(0)))
if not project.read(sys.argv[1]):
    sys.exit(project.error())
root = project.layerTreeRoot()
shown = [node.layer() for node in root.findLayers() if node.isVisible()]
settings.setLayers(shown)
settings.setOutputSize(QSize(900, 900))
if len(sys.argv) > 3:
    moment = QDateTime(QDate(int(sys.argv[3]), 7, 1), QTime(0, 0), Qt.UTC)
    settings.setIsTemporal(True)
    settings.setTemporalRange(QgsDateTimeRange(moment, moment))
job = QgsMapRendererSequentialJob(settings)
job.start()
job.waitForFinished()
job.renderedImage().save(sys.argv[2])


def describe(node):
    layer = node.layer()
    vector = isinstance(layer, QgsVectorLayer)
    ramp = [] if vector or not layer.isValid() else layer.renderer().shader().rasterShaderFunction().colorRampItemList()
    return {
        "name": layer.name(), "source": layer.source(), "valid": layer.isValid(), "system": layer.crs().authid(),
        "shown": node.isVisible(), "aliases": [field.alias() for field in layer.fields()] if vector else [],
        "tops": [min(item.value, 1e300) for item in ramp], "colours": [item.color.name() for item in ramp]}


seen = settings.visibleExtent()
print("[[" + json.dumps({
    "layers": [describe(node) for node in root.findLayers()], "errors": [error.message for error in job.errors()],
    "west_m": seen.xMinimum(), "north_m": seen.yMaximum(), "pixel_m": settings.mapUnitsPerPixel(),
    "first_year": project.timeSettings().temporalRange().begin().date().year()}) + "]]", flush=True)
# QGIS can crash while Python tidies up.
home.cleanup()
os._exit(0)
