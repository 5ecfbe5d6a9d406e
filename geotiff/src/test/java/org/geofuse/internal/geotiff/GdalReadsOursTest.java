package org.geofuse.internal.geotiff;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GdalReadsOursTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UINT8, LZW", "UINT16, NONE", "UINT16, DEFLATE", "UINT16, LZW", "INT16, ZSTD",
        "UINT32, DEFLATE", "INT32, LZW", "FLOAT32, DEFLATE", "FLOAT32, NONE", "FLOAT64, ZSTD"
    })
    void pixels(SampleType type, Compression compression) throws Exception {
        Plane[] planes = Images.planes(300, 261, 2);
        Random random = new Random(3);
        double low = Math.max(type.min(), -1e6);
        double high = Math.min(type.max(), 1e6);
        planes[1] = Plane.of(planes[0].window(), (x, y) -> Math.rint(random.nextDouble(low, high)));
        Path file = Images.write(folder.resolve("a.tif"), Images.info(planes, type, null), compression, false, planes);
        Images.assertPixels(Raster.of(Gdal.pixels(file, planes[0].window())), planes);
    }

    @ParameterizedTest
    @CsvSource({"red, blue, Red, Blue, 4000000000", "blue, red, Blue, Red, 0"})
    void metadata(String first, String third, String firstColor, String thirdColor, long classicLimit)
            throws Exception {
        List<Band> bands = Stream.of(first, "green", third, "près IR <&>")
                .map(name -> new Band(name, Band.Color.UNDEFINED, 0.5, -3))
                .toList();
        GeoTiffInfo info = new GeoTiffInfo(600, 300, SampleType.UINT8, bands, 255.0, Images.GRID, Images.UTM);
        Path file = folder.resolve("a.tif");
        try (GeoTiffWriter writer = GeoTiffWriter.create(file, "a.tif", info, Compression.DEFLATE, true)) {
            writer.write(Images.planes(600, 300, 4));
            writer.commit(classicLimit);
        }
        assertThat(Files.readAllBytes(file)[2]).isEqualTo((byte) (classicLimit == 0 ? 43 : 42));
        assertThat(Gdal.run("gdalinfo -checksum", file))
                .containsSubsequence(
                        "ID[\"EPSG\",32612]",
                        "Origin = (500000.000000000000000,4000000.000000000000000)",
                        "Pixel Size = (30.000000000000000,-30.000000000000000)",
                        "ColorInterp=" + firstColor,
                        "ColorInterp=Green",
                        "ColorInterp=" + thirdColor,
                        "ColorInterp=Undefined",
                        "Description = près IR <&>",
                        "NoData Value=255",
                        "Overviews: 300x150, 150x75",
                        "Offset: -3,   Scale:0.5")
                .doesNotContain("Warning", "ERROR", "Alpha");
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "CI", matches = "true", disabledReason = "writes 4.4 GB; set CI=true")
    void aFileOverFourGigabytes() throws Exception {
        int side = 184 * GeoTiffWriter.TILE;
        GeoTiffInfo info =
                new GeoTiffInfo(side, side, SampleType.UINT16, List.of(Band.named("")), 0.0, Images.GRID, Images.UTM);
        Path file = folder.resolve("big.tif");
        Plane tile = new Plane(new Window(0, 0, GeoTiffWriter.TILE, GeoTiffWriter.TILE)).rescale(0, 1);
        try (GeoTiffWriter writer = GeoTiffWriter.create(file, "big.tif", info, Compression.NONE, false)) {
            int number = 0;
            for (Window window : info.bounds().tiles(GeoTiffWriter.TILE)) {
                tile.set(255, 255, (float) ++number);
                writer.write(tile.translate(window.x(), window.y()));
            }
            writer.commit();
        }
        assertThat(Files.size(file)).isGreaterThan(1L << 32);
        assertThat(Gdal.run("gdallocationinfo -valonly", file, side - 1, side - 1))
                .isEqualToIgnoringWhitespace("33856");
        try (GeoTiffReader reader = GeoTiffReader.open(file, "big.tif")) {
            assertThat(reader.read(new Window(side - 1, side - 1, 1, 1))[0].rows()[0])
                    .containsExactly(33_856);
        }
    }
}
