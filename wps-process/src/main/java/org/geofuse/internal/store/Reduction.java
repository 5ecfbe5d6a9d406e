package org.geofuse.internal.store;

import java.util.Arrays;
import java.util.List;
import org.geofuse.internal.filter.AxisFilter;
import org.geofuse.internal.filter.AxisMap;
import org.geofuse.internal.filter.Kernel;
import org.geofuse.internal.filter.Separable;
import org.geofuse.internal.geo.Alignment;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;

/**
 * A raster on a coarser grid. Each pixel is the mean, by area, of the pixels under it that have every band, and is
 * missing if there is none. So gaps neither grow nor tint their surroundings.
 */
final class Reduction {

    /** The side of the source that is read at once, whatever the factor. */
    private static final int PIECE = 512;

    /** Less cover than this is rounding. */
    private static final float SLIVER = 1e-6f;

    private final Raster source;
    private final Separable average;
    private final int side;

    /** The target's pixels are {@code factor} times as wide as those of the grid that the source is aligned to. */
    Reduction(Alignment source, int factor) {
        double widest = factor / Math.min(source.x().scale(), source.y().scale());
        this.source = source.pixels();
        average = new Separable(average(source.x(), factor), average(source.y(), factor));
        side = Integer.highestOneBit((int) Math.max(1, Math.min(PIECE, PIECE / widest)));
    }

    private static AxisFilter average(AxisMap toGrid, int factor) {
        AxisMap back = toGrid.inverse();
        double width = back.scale() * factor;
        return AxisFilter.sampling(new AxisMap(back.offset(), width), new Kernel.Box(Math.max(1, width)));
    }

    /** The parts in which a window is computed with bounded memory. */
    List<Window> pieces(Window window) {
        return window.tiles(side);
    }

    Plane[] compute(Window piece) {
        Plane[] planes = source.read(average.sourceFor(piece));
        if (Arrays.stream(planes).anyMatch(Plane::hasMissing)) {
            return averageValid(planes, piece);
        }
        Arrays.setAll(planes, b -> average.apply(planes[b], piece));
        return planes;
    }

    /** For a source of one band: missing where {@link #compute} is, and with any value elsewhere. */
    Plane[] gaps(Window piece) {
        Plane[] planes = source.read(average.sourceFor(piece));
        return planes[0].hasMissing() ? averageValid(planes, piece) : new Plane[] {new Plane(piece)};
    }

    private Plane[] averageValid(Plane[] planes, Window piece) {
        Plane cover = average.apply(zeroGaps(planes), piece);
        for (float[] row : cover.rows()) {
            for (int c = 0; c < row.length; c++) {
                row[c] = row[c] > SLIVER ? 1 / row[c] : Float.NaN;
            }
        }
        Arrays.setAll(planes, b -> average.apply(planes[b], piece).multiply(cover));
        return planes;
    }

    /** Sets all bands to 0 where any is missing. Returns 0 for those pixels and 1 for the others. */
    private static Plane zeroGaps(Plane[] planes) {
        Plane valid = Plane.filled(planes[0].window(), 1);
        for (Plane plane : planes) {
            valid.addScaled(0, plane);
        }
        for (int r = 0; r < valid.height(); r++) {
            float[] row = valid.rows()[r];
            for (int c = 0; c < row.length; c++) {
                if (Float.isNaN(row[c])) {
                    row[c] = 0;
                    for (Plane plane : planes) {
                        plane.rows()[r][c] = 0;
                    }
                }
            }
        }
        return valid;
    }
}
