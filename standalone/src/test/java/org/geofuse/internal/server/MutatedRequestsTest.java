package org.geofuse.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geofuse.internal.server.Requests.RESULT;
import static org.geofuse.internal.server.Requests.crop;
import static org.geofuse.internal.server.Requests.execute;
import static org.geofuse.internal.server.Requests.inline;
import static org.geofuse.internal.server.Requests.layer;
import static org.geofuse.internal.server.Requests.link;
import static org.geofuse.internal.server.Requests.literal;
import static org.geofuse.internal.server.Requests.nested;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.apache.commons.io.FileUtils;
import org.geofuse.internal.server.ows.Failures;

/** However a good request is damaged, the answer is a result or a well-formed, specific error. */
class MutatedRequestsTest {

    private static final List<String> ODD_VALUES = List.of(
            "",
            " ",
            "0",
            "-1",
            "1e308",
            "-1e11",
            "1e-300",
            "NaN",
            "99999999999",
            "90",
            "4979",
            "5703",
            "3031",
            "true",
            "*",
            "..",
            "%",
            "(",
            ",",
            "[]",
            "null",
            "&",
            "<",
            "\u0000",
            "水",
            "result",
            "report",
            "ms",
            "Input",
            "Body");
    private static final Pattern WORD = Pattern.compile("[\\w.-]+");
    private static final Pattern VALUE = Pattern.compile("(?<=>)[^<]+(?=</)|(?<==')[^']*|<(wps:\\w+)\\b.*?</\\1>");
    private static final byte[] TIFF = Tiff.pan(24).bytes();

    private static final String SHAPE = "SRID=4326;POLYGON((-3.01 40, -2.9 40, -2.9 40.1, -3.01 40.1, -3.01 40))";
    private static final String GEOJSON = "{\"coordinates\":[[[-3.01,40],[-2.9,40],[-3.01,40.1],[-3.01,40]]]}";
    private static final String COVERAGE = "service=WCS&version=2.0.1&request=GetCoverage&coverageId=geofuse__ms"
            + "&subset=Long(-3.1,-2.9)&subset=Lat(39,41)&subsettingCrs=EPSG:4326&format=image/tiff";
    private static final List<String> DOCUMENTS = List.of(
            execute(
                    "fusion:Bicubic",
                    RESULT,
                    inline("pan", TIFF),
                    layer("ms", "geofuse__ms"),
                    literal("nodata", "auto")),
            Requests.publish("w", "n", nested("coverage", crop(layer("coverage", "geofuse__ms"), SHAPE))),
            crop(link("coverage", "http://geoserver/wcs?" + COVERAGE), GEOJSON),
            execute("probe:Echo", Requests.STORED, literal("text", "hi")));
    private static final List<String> QUERIES = List.of(
            COVERAGE,
            "service=WMS&version=1.3.0&request=GetMap&layers=geofuse:ms&styles=&crs=EPSG:4326"
                    + "&bbox=39.99,-3.01,40.01,-2.99&width=20&height=20&format=image/png&bgcolor=0x102030",
            "service=WMS&version=1.1.1&request=GetMap&layers=ms&srs=EPSG:32630&bbox=499400,4428000,499800,4428400"
                    + "&width=20&height=20&format=image/jpeg&sld_body=<s><NamedLayer><RasterSymbolizer><ChannelSelection>"
                    + "<GrayChannel><SourceChannelName>2</SourceChannelName></GrayChannel></ChannelSelection>"
                    + "</RasterSymbolizer></NamedLayer></s>",
            "service=WCS&version=2.0.1&request=DescribeCoverage&coverageId=geofuse__ms",
            "service=WPS&version=1.0.0&request=DescribeProcess&identifier=gs:Import,fusion:Bicubic",
            "service=WPS&request=GetExecutionResult&executionId=1&outputId=result.tif");

    private static TestServer server;

    @BeforeContainer
    static void start() throws IOException {
        Path data = Files.createTempDirectory("geofuse-test");
        Tiff.ms(12, 0).save(data.resolve("ms.tif"));
        server = TestServer.on(data);
    }

    @AfterContainer
    static void stop() throws IOException {
        server.close();
        FileUtils.deleteDirectory(server.data().toFile());
    }

    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void documents(@ForAll Random random) {
        String request = mutate(pick(DOCUMENTS, random), random.nextInt(3) == 0 ? WORD : VALUE, random);
        assertSound(server.client().post(request), request);
    }

    @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
    void shapes(@ForAll Random random) {
        String request = crop(layer("coverage", "ms"), mutate(pick(List.of(SHAPE, GEOJSON), random), WORD, random));
        assertSound(server.client().post(request), request);
    }

    @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
    void queries(@ForAll Random random) {
        String query = URLEncoder.encode(mutate(pick(QUERIES, random), WORD, random), StandardCharsets.UTF_8)
                .replace("%26", "&")
                .replace("%3D", "=");
        assertSound(server.client().get(query), query);
    }

    @Property(tries = 100, seed = "4", shrinking = ShrinkingMode.OFF)
    void uploads(@ForAll Random random) {
        byte[] damaged = TIFF.clone();
        for (int i = 0; i < 3; i++) {
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
        }
        assertSound(server.client().post(crop(inline("coverage", damaged), SHAPE)), "a damaged TIFF");
    }

    private static String mutate(String text, Pattern places, Random random) {
        for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
            List<MatchResult> matches = places.matcher(text).results().toList();
            if (!matches.isEmpty()) {
                MatchResult place = pick(matches, random);
                String replacement = switch (random.nextInt(5)) {
                    case 0 -> "";
                    case 1 -> place.group().repeat(2);
                    case 2 -> pick(matches, random).group();
                    default -> pick(ODD_VALUES, random);
                };
                text = text.substring(0, place.start()) + replacement + text.substring(place.end());
            }
        }
        return text;
    }

    private static <T> T pick(List<T> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }

    private static void assertSound(Answer answer, String request) {
        if (answer.header("Content-Type").contains("xml")) {
            String errors = String.join(" ", answer.values("ExceptionText")) + answer.values("ServiceException");
            assertThat(errors)
                    .as(request)
                    .doesNotContain(
                            Failures.UNEXPECTED,
                            "java.",
                            "Exception",
                            "org.geo",
                            server.data().toString());
        } else {
            assertThat(answer.status()).as(request).isEqualTo(200);
        }
    }
}
