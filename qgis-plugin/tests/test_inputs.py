"""The forms in which rasters and files reach the server."""

import numpy as np
import scenes
from geofuse.progress import Progress
from geofuse.publishing import wms_layer
from geofuse.server import Server
from geofuse.sources import source_of
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsRasterDataProvider,
    QgsRasterLayer,
    QgsRasterRange,
    QgsRectangle,
    QgsReferencedRectangle,
)
from support import FACTS, MS, PAIR, PAN, SCRATCH, URL, QgisCase, connect, sharpened

UTM = QgsCoordinateReferenceSystem("EPSG:32631")
# It touches the PAN's columns 33 to 160 and rows 21 to 140.
BOX = QgsRectangle(scenes.WEST + 335, scenes.NORTH - 1405, scenes.WEST + 1605, scenes.NORTH - 215)


def served_pair():
    pan, ms = (wms_layer(Server.at(URL), "scene:" + name, "EPSG:4326") for name in ("pan", "ms"))
    return {"pan": pan, "ms": [ms]}


class Inputs(QgisCase):
    def sent(self, layer):
        """The file that would be uploaded for a layer."""
        source = source_of(layer, Server.at(URL), QgsCoordinateTransformContext())
        return source.value(None, self.folder / "copy.tif", Progress.unseen())

    def copy_of(self, source, name, **options):
        gdal.Translate(str(self.folder / name), source, **options)
        return str(self.folder / name)

    def test_jpeg_2000_and_vrt(self):
        lossless = ["REVERSIBLE=YES", "QUALITY=100", "NBITS=12"]
        pan = self.copy_of(PAN, "pan.jp2", format="JP2OpenJPEG", creationOptions=lossless)
        self.run_algorithm("pansharpen", {"pan": pan, "ms": [self.copy_of(MS, "ms.vrt")]})
        scenes.assert_same_raster(self.output, sharpened())

    def test_one_file_a_band(self):
        bands = [self.copy_of(MS, f"{9 - number}.tif", bandList=[number]) for number in (1, 2, 3, 4)]
        self.run_algorithm("pansharpen", {"pan": PAN, "ms": bands})
        scenes.assert_same_raster(self.output, sharpened())

    def test_plain_geotiff_is_not_copied_but_one_that_needs_other_files_is(self):
        plain = self.copy_of(MS, "plain.tif")
        gdal.Info(plain, stats=True)
        self.assertTrue((self.folder / "plain.tif.aux.xml").exists())
        self.assertEqual(str(self.sent(QgsRasterLayer(plain))), plain)
        baseline = self.copy_of(PAN, "baseline.tif", creationOptions=["PROFILE=BASELINE", "TFW=YES"])
        copy = self.sent(QgsRasterLayer(baseline))
        self.assertEqual(gdal.Open(str(copy)).GetFileList(), [str(self.folder / "copy.tif")])
        scenes.assert_same_raster(copy, PAN)
        masked = self.copy_of(PAN, "masked.tif")
        band = '<PAMRasterBand band="1"><NoDataValue>7</NoDataValue></PAMRasterBand>'
        (self.folder / "masked.tif.aux.xml").write_text(f"<PAMDataset>{band}</PAMDataset>")
        copy = self.sent(QgsRasterLayer(masked))
        self.assertEqual((copy.name, scenes.description(copy)[3]), ("copy.tif", [(None, "UInt16", 7)]))

    def test_bands_of_different_types_lose_nothing(self):
        halves = self.copy_of(PAN, "halves.tif", outputType=gdal.GDT_Float32, scaleParams=[[0, 2, 0, 1]])
        gdal.BuildVRT(str(self.folder / "mixed.vrt"), [PAN, halves], separate=True)
        whole, half = scenes.pixels(self.sent(QgsRasterLayer(str(self.folder / "mixed.vrt"))))
        np.testing.assert_array_equal(half * 2, whole)

    def test_crs_and_nodata_set_in_qgis_count(self):
        layer = QgsRasterLayer(PAN)
        layer.setCrs(QgsCoordinateReferenceSystem("EPSG:32632"))
        layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(7, 7)])
        self.assertEqual(scenes.description(self.sent(layer))[2:], ("32632", [(None, "UInt16", 7)]))

    def test_raster_that_only_qgis_can_read(self):
        source = QgsRasterDataProvider.VirtualRasterInputLayers()
        source.name, source.uri, source.provider = "pan", PAN, "gdal"
        recipe = QgsRasterDataProvider.VirtualRasterParameters()
        recipe.crs, recipe.extent = UTM, QgsRasterLayer(PAN).extent()
        recipe.width = recipe.height = scenes.SIDE
        recipe.formula, recipe.rInputLayers = '"pan@1" * 1', [source]
        layer = QgsRasterLayer(QgsRasterDataProvider.encodeVirtualRasterProviderUri(recipe), "same", "virtualraster")
        self.run_algorithm("pansharpen", {"pan": layer, "ms": [MS]})
        scenes.assert_same_raster(self.output, sharpened())

    def test_layers_of_the_server_are_not_uploaded(self):
        self.run_algorithm("pansharpen", served_pair())
        scenes.assert_same_raster(self.output, sharpened())
        self.assertNotIn("Sending", str(self.log))

    def test_map_of_another_server_is_refused(self):
        pair = served_pair()
        self.addCleanup(connect)
        Server.at(FACTS["silent_url"]).save()
        self.assertIn("drawn by another server", self.failure_of("pansharpen", pair))

    def test_extent_cuts_whole_pixels_of_files_and_of_served_layers(self):
        pan = self.copy_of(PAN, "cut.tif", srcWin=[33, 21, 128, 120])
        expected = scenes.by_command(SCRATCH, "sharpen", "--method", "bicubic", "--pan", pan, "--ms", MS)
        for pair in (PAIR, served_pair()):
            self.run_algorithm("bicubic", {**pair, "EXTENT": QgsReferencedRectangle(BOX, UTM)})
            scenes.assert_same_raster(self.output, expected)

    def test_extent_in_degrees(self):
        degrees = QgsCoordinateReferenceSystem("EPSG:4326")
        box = QgsCoordinateTransform(UTM, degrees, QgsCoordinateTransformContext()).transformBoundingBox(BOX)
        self.run_algorithm("bicubic", {**PAIR, "EXTENT": QgsReferencedRectangle(box, degrees)})
        self.assertEqual(scenes.description(self.output)[0], [128, 120])
        self.assertIn("lies outside 'pan'", self.failure_of("bicubic", {**PAIR, "EXTENT": "0,1,0,1 [EPSG:4326]"}))

    def test_text_file_is_sent_as_its_content(self):
        curves = self.folder / "curves.csv"
        rows = ["nm,pan,NIR,Red,Green,Blue", "450,1,0,0,0,1", "550,1,0,0,1,0", "650,1,0,1,0,0", "750,1,1,0,0,0"]
        curves.write_text("\r\n".join(["# Réponse <mesurée> & lissée", *rows]), encoding="utf-16")
        self.run_algorithm("brovey", {**PAIR, "responseCurves": str(curves)})
        self.assertRegex(str(self.log), "source: responseCurves")
        self.assertIn("plain text", self.failure_of("brovey", {**PAIR, "responseCurves": PAN}))
