package org.geofuse.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Window;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** WMS GetMap. */
class MapTest {

    private static final double MERCATOR_X = 6_378_137 * Math.toRadians(-3);
    private static final double MERCATOR_Y = 6_378_137 * Math.log(Math.tan(Math.toRadians(45 + 40 / 2.0)));
    private static final String GET_MAP = "service=WMS&request=GetMap&format=image/png&transparent=TRUE";

    private static TestServer server;

    @BeforeAll
    static void start(@TempDir Path data) throws IOException {
        Window small = new Window(0, 0, 128, 128);
        Plane marker = Plane.of(small, (x, y) -> x >= 30 && x < 50 && y >= 30 && y < 50 ? 9000 : 1000);
        Tiff.of(128, 15, List.of(""), marker).save(data.resolve("marker.tif"));
        Plane disc =
                Plane.of(new Window(0, 0, 1100, 1100), (x, y) -> Math.hypot(x - 550, y - 550) < 500 ? 5000 : Float.NaN);
        Tiff declared = Tiff.of(1100, 15, List.of(""), disc);
        declared.save(data.resolve("disc.tif"));
        declared.with(32630, declared.info().transform(), null).save(data.resolve("undeclared.tif"));
        Plane ramp = Plane.of(small, (x, y) -> 1 + x);
        Plane fall = Plane.of(small, (x, y) -> 200 - x);
        Tiff.of(128, 30, List.of("B5 (NIR)", "Red", "Red edge", "B3_green", "blue"), fall, ramp, fall, fall, fall)
                .save(data.resolve("named.tif"));
        TestServer.sharpenedByCommand(Tiff.pan(320), Tiff.ms(160, 0), data);
        Files.writeString(data.resolve("live.geofuse"), "version = 1\npan = pan.tif\nms = ms.tif\n");
        Files.writeString(data.resolve("broken.tif"), "no TIFF");
        server = TestServer.on(data);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    /** The marker's centre is at 3° W 40° N, and each box puts that a quarter in from the left and from the top. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1.1.1&srs=EPSG:4326 | -3.004,39.988,-2.988,40.004",
                "1.3.0&crs=EPSG:4326 | 39.988,-3.004,40.004,-2.988",
                "1.3.0&crs=CRS:84 | -3.004,39.988,-2.988,40.004",
                "1.3.0&crs=EPSG:32630 | 499600,4426557.219,501200,4428157.219",
                "1.3.0&crs=EPSG:3857 | mercator"
            })
    void aMarkerLandsOnItsPlace(String version, String box) {
        String bbox = box.equals("mercator") ? box(MERCATOR_X - 500, MERCATOR_Y + 500, 2000) : box;
        BufferedImage map = get("&layers=marker&width=200&height=200&version=" + version + "&bbox=" + bbox)
                .image();
        int[] pixels = pixels(map);
        int[] bright = IntStream.range(0, pixels.length)
                .filter(i -> (pixels[i] & 0xFF) > 128)
                .toArray();
        assertThat(Arrays.stream(bright)
                        .mapToDouble(i -> i % 200 + 0.5)
                        .average()
                        .orElseThrow())
                .isCloseTo(50, within(0.5));
        assertThat(Arrays.stream(bright)
                        .mapToDouble(i -> Math.floorDiv(i, 200) + 0.5)
                        .average()
                        .orElseThrow())
                .isCloseTo(50, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"ms,3", "ms,90", "live,3", "live,19", "live,50"})
    void tilesEqualOneLargeMap(String layer, double metres) {
        double west = MERCATOR_X - 900;
        double north = MERCATOR_Y + 900;
        BufferedImage whole = map(layer, 3857, west, north, metres, 128);
        assertThat(Arrays.stream(pixels(whole)).distinct().count()).isGreaterThan(100);
        for (Window tile : new Window(0, 0, 128, 128).tiles(64)) {
            BufferedImage part = map(layer, 3857, west + tile.x() * metres, north - tile.y() * metres, metres, 64);
            assertThat(pixels(part)).isEqualTo(pixels(whole.getSubimage(tile.x(), tile.y(), 64, 64)));
        }
    }

    @Test
    void aLiveLayerEqualsTheBatchResultAtNativeResolution() {
        String style = sld(5000, 13_000);
        assertThat(pixels(map("live" + style, 32630, Tiff.WEST, Tiff.NORTH, 15, 320)))
                .isEqualTo(pixels(map("by-command" + style, 32630, Tiff.WEST, Tiff.NORTH, 15, 320)));
    }

    @ParameterizedTest
    @CsvSource({"disc,70", "disc,200", "disc,550", "undeclared,200"})
    void nodataIsTransparentWithNoDarkRim(String layer, double metres) {
        int[] pixels = pixels(map(layer + sld(0, 5000), 32630, Tiff.WEST, Tiff.NORTH, metres, 256));
        assertThat(Arrays.stream(pixels).distinct()).containsExactlyInAnyOrder(0, 0xFFFFFFFF);
        double area = Math.PI * Math.pow(500 * 15 / metres, 2);
        assertThat((double) Arrays.stream(pixels).filter(pixel -> pixel != 0).count())
                .isCloseTo(area, within(0.04 * area));
    }

    @Test
    void bandsAreChosenByName() {
        assertThat(map("named", 32630, Tiff.WEST, Tiff.NORTH, 30, 128).getRGB(127, 5))
                .isEqualTo(0xFFFF0000);
        assertThat(map("named&styles=geofuse-false-colour", 32630, Tiff.WEST, Tiff.NORTH, 30, 128)
                        .getRGB(127, 5))
                .isEqualTo(0xFF00FF00);
    }

    @Test
    void aMapOfTheWorldHasNoGhosts() {
        String world = "&layers=disc&width=720&height=360&version=1.1.1&srs=EPSG:4326&bbox=-180,-90,180,90";
        assertThat(Arrays.stream(pixels(get(world).image()))
                        .filter(pixel -> pixel != 0)
                        .count())
                .isLessThan(2);
        assertThat(get(world + "&format=image/jpeg&bgcolor=0x000000").image().getRGB(9, 9))
                .isEqualTo(0xFF000000);
    }

    @Test
    void aChangedFileShowsAtOnce() {
        for (int value : new int[] {51, 204}) {
            Plane plane = Plane.filled(new Window(0, 0, 64, 64), value);
            Tiff.of(64, 15, List.of(""), plane).save(server.data().resolve("changing.tif"));
            assertThat(map("changing" + sld(0, 255), 32630, Tiff.WEST, Tiff.NORTH, 60, 16)
                                    .getRGB(3, 3)
                            & 0xFF)
                    .isEqualTo(value);
        }
    }

    @Test
    void aLiveLayerFollowsItsRecipe() throws IOException {
        Path recipe = server.data().resolve("edited.geofuse");
        for (String source : List.of("ms", "named")) {
            Files.writeString(recipe, "version = 1\nmethod = bicubic\npan = pan.tif\nms = " + source + ".tif\n");
            assertThat(server.client()
                            .get("service=WCS&request=DescribeCoverage&coverageId=edited")
                            .all("field"))
                    .hasSize(source.equals("ms") ? 4 : 5);
        }
        Files.writeString(recipe, "version = 1\npan = pan.tif\nms = gone.tif\n");
        assertThat(get("&layers=edited&width=9&height=9&crs=EPSG:3857&bbox=0,0,1,1")
                        .first("ServiceException")
                        .getTextContent())
                .contains("gone.tif")
                .doesNotContain(server.data().toString());
    }

    @Test
    void aBrokenLayerHidesNoOther() {
        assertThat(server.client().get("service=WMS&request=GetCapabilities").values("Name"))
                .contains("geofuse:live", "geofuse:ms")
                .doesNotContain("geofuse:broken");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "layers=none | LayerNotDefined",
                "styles=none | StyleNotDefined",
                "crs=EPSG:1 | InvalidCRS",
                "format=image/gif | InvalidFormat",
                "width=100000 | InvalidParameterValue",
                "bbox=0,0,NaN,1 | InvalidParameterValue",
                "bbox=1,1,0,0 | InvalidParameterValue"
            })
    void mistakesGetTheCodesOfWms(String mistake, String code) {
        Answer answer = get("&layers=ms&width=9&height=9&crs=EPSG:3857&bbox=0,0,1,1&" + mistake);
        assertThat(answer.first("ServiceException").getAttribute("code")).isEqualTo(code);
    }

    private static String sld(int low, int high) {
        String style = "<StyledLayerDescriptor><NamedLayer><RasterSymbolizer><ContrastEnhancement><Normalize>"
                + "<VendorOption name='minValue'>" + low + "</VendorOption><VendorOption name='maxValue'>" + high
                + "</VendorOption></Normalize></ContrastEnhancement></RasterSymbolizer></NamedLayer>"
                + "</StyledLayerDescriptor>";
        return "&sld_body=" + URLEncoder.encode(style, StandardCharsets.UTF_8);
    }

    private static BufferedImage map(String layer, int epsg, double west, double north, double metres, int side) {
        return get("&version=1.3.0&crs=EPSG:" + epsg + "&width=" + side + "&height=" + side + "&bbox="
                        + box(west, north, side * metres) + "&layers=" + layer)
                .image();
    }

    private static String box(double west, double north, double size) {
        return west + "," + (north - size) + "," + (west + size) + "," + north;
    }

    private static Answer get(String query) {
        return server.client().get(GET_MAP + query);
    }

    private static int[] pixels(BufferedImage image) {
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }
}
