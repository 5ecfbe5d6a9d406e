package org.geofuse.internal.quality;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;
import org.geofuse.internal.sharpen.Pair;
import org.geofuse.internal.sharpen.Survey;

/** Indexes that judge a sharpened image by its inputs alone. The PAN lies on the image's grid. */
public final class SharpeningIndexes {

    private static final int SMALLEST_BLOCK = 4;

    /** Q between each two planes i > j, in slot {@link #pair}, at both resolutions; the last plane is the PAN. */
    private record Sums(Tally fine, Tally coarse, Tally consistency) {}

    private SharpeningIndexes() {}

    /** The PAN moved onto the MS, as sharpening uses it, and missing where the delivered one is. */
    public static Raster movedPan(Pair pair, Survey survey) {
        return Raster.computed(pair.pan().bounds(), 1, window -> {
            Plane moved = survey.scene().readPan(window);
            return new Plane[] {moved.addScaled(0, pair.pan().read(window)[0])};
        });
    }

    /** COR, by Zhou, Civco and Silander: the correlation of each band with the PAN, both after a 3×3 Laplacian. */
    public static Score detailCorrelation(Raster image, Raster pan, List<Window> tiles, Execution execution) {
        int bands = image.bands();
        // For each plane in turn: its mean, its mean square, and its mean product with the PAN.
        List<Tally> parts = execution.map(tiles, tile -> {
            Plane[] planes = Tiles.readJointly(tile.grow(1), image, pan);
            for (int b = 0; b <= bands; b++) {
                planes[b] = laplacian(planes[b], tile);
            }
            Tally tally = new Tally(3 * planes.length);
            for (Block block : Block.cut(planes, Tiles.SIDE)) {
                for (int b = 0; b <= bands; b++) {
                    double mean = block.mean(b);
                    tally.add(3 * b, mean, block.count());
                    tally.add(3 * b + 1, block.variance(b) + mean * mean, block.count());
                    tally.add(3 * b + 2, block.covariance(b, bands) + mean * block.mean(bands), block.count());
                }
            }
            return tally;
        });
        Tally total = Tally.total(parts, tally -> tally);
        double panMean = total.mean(3 * bands);
        double panVariance = total.mean(3 * bands + 1) - panMean * panMean;
        return Score.meanOf(bands, b -> {
            double mean = total.mean(3 * b);
            double spread = (total.mean(3 * b + 1) - mean * mean) * panVariance;
            return spread > 0 ? (total.mean(3 * b + 2) - mean * panMean) / Math.sqrt(spread) : Double.NaN;
        });
    }

    /**
     * D_λ, D_s and QNR by Alparone et al. with all exponents 1, and HQNR by Aiazzi et al., which takes Khan's D_λ.
     *
     * @param sensor how the MS sees the image's grid
     */
    public static Map<Index, Score> withoutReference(
            Raster image, Raster pan, Raster ms, Degradation sensor, List<Window> tiles, Execution execution) {
        int bands = image.bands();
        List<Sums> parts = execution.map(tiles, tile -> score(image, pan, ms, sensor, tile));
        Tally fine = Tally.total(parts, Sums::fine);
        Tally coarse = Tally.total(parts, Sums::coarse);
        if (fine.weight(0) == 0 || coarse.weight(0) == 0) {
            throw Ranges.nothingInCommon();
        }
        Score spatial = Score.meanOf(bands, b -> change(fine, coarse, bands, b));
        Score spectral = Score.meanOf(bands, b -> {
            double sum = 0;
            for (int other = 0; other < bands; other++) {
                sum += other == b ? 0 : change(fine, coarse, Math.max(b, other), Math.min(b, other));
            }
            return sum / Math.max(1, bands - 1);
        });
        double consistency = Tally.total(parts, Sums::consistency).mean(0);
        Map<Index, Score> scores = new EnumMap<>(Index.class);
        scores.put(Index.D_LAMBDA, spectral);
        scores.put(Index.D_S, spatial);
        scores.put(Index.QNR, Score.joint((1 - spectral.overall()) * (1 - spatial.overall())));
        scores.put(Index.D_LAMBDA_KHAN, Score.joint(1 - consistency));
        scores.put(Index.HQNR, Score.joint(consistency * (1 - spatial.overall())));
        return scores;
    }

    private static Sums score(Raster image, Raster pan, Raster ms, Degradation sensor, Window tile) {
        Window under = sensor.coarse(tile);
        Window needed = sensor.filter().sourceFor(under).union(tile);
        Plane[] wide = Tiles.readJointly(needed, image, pan);
        int bands = image.bands();
        Raster heldImage = Raster.of(Arrays.copyOf(wide, bands));
        Raster heldPan = Raster.of(wide[bands]);
        Raster heldMs = Raster.of(ms.read(under));
        Tally consistency = new Tally(1);
        for (Block block : Block.cut(Tiles.readJointly(under, sensor.apply(heldImage), heldMs), UniversalIndex.BLOCK)) {
            consistency.add(0, UniversalIndex.hypercomplex(block, bands), block.count());
        }
        // Blocks cover the same ground at both resolutions.
        int side = Math.max(SMALLEST_BLOCK, (int) Math.round(UniversalIndex.BLOCK / sensor.ratio()));
        return new Sums(
                pairs(Tiles.readJointly(tile, heldImage, heldPan), (int) Math.round(side * sensor.ratio())),
                pairs(Tiles.readJointly(under, heldMs, sensor.apply(heldPan)), side),
                consistency);
    }

    private static Tally pairs(Plane[] planes, int side) {
        Tally tally = new Tally(pair(planes.length, 0));
        for (Block block : Block.cut(planes, side)) {
            for (int i = 1; i < planes.length; i++) {
                for (int j = 0; j < i; j++) {
                    tally.add(pair(i, j), block.q(i, j), block.count());
                }
            }
        }
        return tally;
    }

    private static double change(Tally fine, Tally coarse, int i, int j) {
        return Math.abs(fine.mean(pair(i, j)) - coarse.mean(pair(i, j)));
    }

    private static int pair(int i, int j) {
        return i * (i - 1) / 2 + j;
    }

    private static Plane laplacian(Plane plane, Window tile) {
        return Plane.of(tile, (x, y) -> {
            double sum = 9.0 * plane.get(x, y);
            for (int r = y - 1; r <= y + 1; r++) {
                sum -= (double) plane.get(x - 1, r) + plane.get(x, r) + plane.get(x + 1, r);
            }
            return sum;
        });
    }
}
