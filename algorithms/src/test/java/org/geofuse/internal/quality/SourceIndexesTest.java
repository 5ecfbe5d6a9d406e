package org.geofuse.internal.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.geofuse.internal.quality.Images.SERIAL;
import static org.geofuse.internal.quality.Images.checks;
import static org.geofuse.internal.quality.Images.sign;
import static org.geofuse.internal.quality.Images.square;
import static org.geofuse.internal.quality.Images.tiles;

import java.util.List;
import java.util.Map;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;
import org.junit.jupiter.api.Test;

class SourceIndexesTest {

    private static Map<Index, Score> score(Plane image, Plane... sources) {
        return SourceIndexes.of(Raster.of(image), List.of(Raster.of(sources)), tiles(image), SERIAL);
    }

    private static double kept(double strength, double direction) {
        return 0.9994 / (1 + Math.exp(7.5 - 15 * strength)) * 0.9879 / (1 + Math.exp(17.6 - 22 * direction));
    }

    @Test
    void mutualInformationAddsTheBitsThatEachSourceGives() {
        Plane image = square(288, (x, y) -> x % 8);
        Plane twoBits = square(288, (x, y) -> 1000 - x % 4);
        Plane oneBit = square(288, (x, y) -> x % 8 < 4 ? 0 : 1);
        Plane unrelated = square(288, (x, y) -> y % 4);
        assertThat(score(image, twoBits, oneBit, unrelated)
                        .get(Index.MUTUAL_INFORMATION)
                        .overall())
                .isCloseTo(3, within(1e-9));
    }

    @Test
    void edgePreservationIsWeightedByEdgeStrength() {
        // The first source has 1/√2 of the image's slope and lies 45° off; the second has twice its slope.
        Plane image = square(20, (x, y) -> x + y);
        double q = score(image, square(20, (x, y) -> x), square(20, (x, y) -> -2 * (x + y)))
                .get(Index.Q_ABF)
                .overall();
        double second = 2 * Math.sqrt(2);
        assertThat(q).isCloseTo((kept(Math.sqrt(0.5), 0.5) + second * kept(0.5, 1)) / (1 + second), within(1e-6));
    }

    @Test
    void qwFavoursTheSourceWithMoreVariance() {
        // Q0 is 1 for the first source and 2·2/5 for the second, which has four times the variance.
        Plane image = checks(40, 100, 1);
        Map<Index, Score> scores = score(image, image, checks(40, 100, 2));
        assertThat(scores.get(Index.Q0).overall()).isCloseTo(0.9, within(1e-9));
        assertThat(scores.get(Index.Q_W).overall()).isCloseTo(0.2 * 1 + 0.8 * 0.8, within(1e-9));
    }

    @Test
    void qeMultipliesByTheIndexOfTheEdgeImages() {
        // Doubling the waves doubles both the mean and the deviation of their edges, so those have Q0 = 0.8².
        Plane.PixelFunction wave = (x, y) -> x % 2 * sign(x / 2);
        Map<Index, Score> scores =
                score(square(40, (x, y) -> 100 + wave.at(x, y)), square(40, (x, y) -> 100 + 2 * wave.at(x, y)));
        assertThat(scores.get(Index.Q_E).overall()).isCloseTo(0.8 * 0.64, within(1e-9));
    }

    @Test
    void eachBandIsScoredAgainstItsOwnBandAndThePanAroundGaps() {
        Plane pan = checks(40, 100, 1);
        pan.paste(Plane.filled(new Window(10, 10, 5, 9), Float.NaN));
        Raster image = Raster.of(checks(40, 100, 1), checks(40, 100, 2));
        Raster ms = Raster.of(checks(40, 100, 3), checks(40, 100, 2));
        Score q0 = SourceIndexes.of(image, List.of(Raster.of(pan), ms), tiles(pan), SERIAL)
                .get(Index.Q0);
        assertThat(q0.bands()).containsExactly(new double[] {(1 + 0.6) / 2, (0.8 + 1) / 2}, within(1e-9));
    }
}
