package org.geofuse.internal.frames.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.geofuse.internal.filter.Affine;
import org.geofuse.internal.filter.AxisMap;
import org.geofuse.internal.filter.Kernel;
import org.geofuse.internal.filter.Separable;
import org.geofuse.internal.raster.Gaps;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;

/** Samples planes through an affine map. A plane's edge repeats outward, and NaN spreads as far as the kernel. */
public final class Resampling {

    public static final Kernel LANCZOS = new Kernel.Lanczos(3);

    /** A map that moves no pixel farther than this from where a translation would is taken for one. */
    private static final double NEGLIGIBLE = 0.002;

    private Resampling() {}

    /** The source pixels that the target needs. */
    public static Window sourceFor(Affine targetToSource, Window target, Kernel kernel) {
        return targetToSource.cover(target).grow((int) Math.ceil(kernel.radius()) + 1);
    }

    /** New planes over the target. The sources must share one window. */
    public static Plane[] sample(Plane[] sources, Affine targetToSource, Window target, Kernel kernel) {
        Affine shift = targetToSource.upright(1, target);
        Affine map = shift.distance(targetToSource, target) < NEGLIGIBLE ? shift : targetToSource;
        if (map.xy() == 0 && map.yx() == 0 && map.xx() > 0 && map.yy() > 0) {
            Separable filter = Separable.sampling(map.alongX(), map.alongY(), kernel);
            return Planes.each(sources, plane -> Planes.filter(plane, filter, target));
        }
        Window needed = sourceFor(map, target, kernel);
        Stencil stencil = new Stencil(Stencil.Positions.of(map), target, needed, kernel);
        return Planes.each(sources, plane -> stencil.gather(Planes.extend(plane, needed), Float.NaN));
    }

    public static Plane sample(Plane source, Affine targetToSource, Window target, Kernel kernel) {
        return sample(new Plane[] {source}, targetToSource, target, kernel)[0];
    }

    /** The pixel under each target pixel's centre, or zero outside the source. */
    public static Plane nearest(Plane source, Stencil.Positions positions, Window target) {
        Plane result = new Plane(target);
        double[] position = new double[2];
        for (int y = target.y(); y < target.bottom(); y++) {
            float[] row = result.row(y);
            for (int c = 0; c < row.length; c++) {
                positions.locate(target.x() + c + 0.5, y + 0.5, position);
                int sourceX = (int) Math.floor(position[0] + 1e-6);
                int sourceY = (int) Math.floor(position[1] + 1e-6);
                row[c] = source.window().contains(sourceX, sourceY) ? source.get(sourceX, sourceY) : 0;
            }
        }
        return result;
    }

    /** The raster on another grid, missing exactly where a pixel's centre falls on a missing one. */
    public static Raster warp(Raster source, Affine targetToSource, Window bounds, Kernel kernel) {
        Stencil.Positions positions = Stencil.Positions.of(targetToSource);
        return Raster.computed(bounds, source.bands(), window -> {
            int reach = (int) Math.ceil(kernel.radius()) + 1;
            Plane[] planes =
                    source.read(sourceFor(targetToSource, window, kernel).grow(reach));
            Map<Integer, Plane> masks = new HashMap<>();
            for (int b = 0; b < planes.length; b++) {
                if (planes[b].hasMissing()) {
                    masks.put(b, nearest(Planes.validity(planes[b]), positions, window));
                    Gaps.close(planes[b], reach, 0);
                }
            }
            Plane[] result = sample(planes, targetToSource, window, kernel);
            masks.forEach((b, known) -> Planes.keepWhere(result[b], known, 0.5));
            return result;
        });
    }

    /** The raster with pixels {@code factor} times as wide, each the mean of its area if most of that is known. */
    public static Raster reduce(Raster source, double factor) {
        AxisMap map = new AxisMap(0, factor);
        Separable average = Separable.sampling(map, map, new Kernel.Box(factor));
        int piece = (int) Math.max(1, 512 / factor);
        return Raster.computed(Affine.scaling(1 / factor).cover(source.bounds()), source.bands(), window -> {
            Plane[] result = new Plane[source.bands()];
            Arrays.setAll(result, b -> new Plane(window));
            for (Window part : window.tiles(piece)) {
                Plane[] planes = source.read(average.sourceFor(part));
                for (int b = 0; b < planes.length; b++) {
                    Plane known = average.apply(Planes.validity(planes[b]), part);
                    Plane sum = average.apply(Planes.zeroMissing(planes[b]), part);
                    result[b].paste(Planes.keepWhere(Planes.divide(sum, known, 0), known, 0.5));
                }
            }
            return result;
        });
    }

    /** One band, counted from 0. */
    public static Raster band(Raster source, int band) {
        return Raster.computed(source.bounds(), 1, window -> new Plane[] {source.read(window)[band]});
    }
}
