package org.geofuse.internal.server.wms;

import com.google.common.base.Throwables;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.util.concurrent.ExecutionError;
import com.google.common.util.concurrent.UncheckedExecutionException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.Monitor;
import org.geofuse.internal.filter.Affine;
import org.geofuse.internal.geo.GeoRaster;
import org.geofuse.internal.geo.ZeroCollar;
import org.geofuse.internal.geotiff.SampleType;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;
import org.geofuse.internal.server.catalog.LayerData;
import org.geofuse.internal.server.catalog.Placement;

/** Layers at any power-of-two zoom, in bounded memory. What a layer's overviews lack is averaged on demand. */
final class Pyramid {

    private static final int TILE = 128;
    private static final int READ_SIDE = 512;

    /** Larger reductions go through this one, so that one pass over a file serves every wider view. */
    private static final int STRIDE = 8;

    private static final int SAMPLE_SIDE = 512;
    private static final long CACHE_BYTES =
            Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 10);

    /** Pixels of three bands, and where they lie in the layer's CRS. */
    record Level(Raster pixels, Affine pixelToWorld) {}

    private record Source(Object version, List<Integer> bands, int width) {}

    private record TileKey(Source source, int factor, Window tile) {}

    private final Cache<TileKey, Plane[]> tiles = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumWeight(CACHE_BYTES)
            .weigher((TileKey key, Plane[] planes) ->
                    512 + planes.length * key.tile.height() * (4 * key.tile.width() + 24))
            .build();
    private final Cache<Source, List<Stretch>> stretches =
            CacheBuilder.newBuilder().maximumSize(64).build();

    private final Cache<Object, Optional<ZeroCollar>> collars =
            CacheBuilder.newBuilder().maximumSize(64).build();

    /** The layer with pixels that span at most {@code factor} full ones, and more than half as many. */
    Level level(LayerData layer, List<Integer> bands, int factor) {
        GeoRaster view = layer.view(factor);
        double ready = Math.max(
                (double) layer.full().width() / view.width(),
                (double) layer.full().height() / view.height());
        int rest = Math.max(1, Integer.highestOneBit((int) (factor / ready * 1.05)));
        Raster pixels = withoutCollar(layer, view)
                .select(bands.stream().mapToInt(band -> band).toArray())
                .pixels();
        return new Level(
                reduced(new Source(layer.version(), bands, view.width()), pixels, rest),
                Affine.scaling(0, rest, 0, rest)
                        .then(Placement.of(view).georeference().pixelToWorld()));
    }

    /** One stretch for the whole layer, from a small view of it, so that all its tiles match. */
    List<Stretch> stretches(LayerData layer, List<Integer> bands) {
        GeoRaster full = layer.full();
        return load(stretches, new Source(layer.version(), bands, full.width()), () -> {
            int factor = 1;
            while (Math.max(full.width(), full.height()) / factor > SAMPLE_SIDE) {
                factor *= 2;
            }
            Raster sample = level(layer, bands, factor).pixels;
            boolean picture = full.type() == SampleType.UINT8 && full.bands().size() == 3;
            return Stretch.of(sample.read(sample.bounds()), picture);
        });
    }

    /** Zeros that fusion would take for an undeclared collar are left out of maps too. */
    private GeoRaster withoutCollar(LayerData layer, GeoRaster view) {
        if (view.noData() != null) {
            return view;
        }
        return load(collars, layer.version(), () -> ZeroCollar.find(layer.full(), new Execution(1, Monitor.NONE)))
                .map(collar -> view.withPixels(collar.mask(view.pixels())))
                .orElse(view);
    }

    private Raster reduced(Source source, Raster pixels, int factor) {
        if (factor == 1) {
            return pixels;
        }
        int step = factor > STRIDE ? 2 : factor;
        Raster finer = reduced(source, pixels, factor / step);
        Window bounds = new Window(
                0, 0, (finer.bounds().width() - 1) / step + 1, (finer.bounds().height() - 1) / step + 1);
        return Raster.computed(bounds, pixels.bands(), window -> {
            Plane[] planes = planes(window, pixels.bands());
            for (Window part : window.tiles(TILE)) {
                Window tile = new Window(part.x() / TILE * TILE, part.y() / TILE * TILE, TILE, TILE).intersect(bounds);
                Plane[] cached = load(tiles, new TileKey(source, factor, tile), () -> average(finer, step, tile));
                for (int b = 0; b < planes.length; b++) {
                    planes[b].paste(cached[b]);
                }
            }
            return planes;
        });
    }

    /** Means of the valid pixels only, so nodata leaves no dark rim; missing where most pixels are. */
    private static Plane[] average(Raster finer, int step, Window tile) {
        Plane[] means = planes(tile, finer.bands());
        for (Window piece : tile.tiles(READ_SIDE / step)) {
            Window under = new Window(piece.x() * step, piece.y() * step, piece.width() * step, piece.height() * step)
                    .intersect(finer.bounds());
            Plane[] fine = finer.read(under);
            for (int b = 0; b < means.length; b++) {
                for (int y = 0; y < piece.height(); y++) {
                    for (int x = 0; x < piece.width(); x++) {
                        means[b].set(piece.x() + x, piece.y() + y, mean(fine[b], x * step, y * step, step));
                    }
                }
            }
        }
        return means;
    }

    private static float mean(Plane plane, int left, int top, int side) {
        int right = Math.min(left + side, plane.width());
        int bottom = Math.min(top + side, plane.height());
        double sum = 0;
        int valid = 0;
        for (int y = top; y < bottom; y++) {
            float[] row = plane.rows()[y];
            for (int x = left; x < right; x++) {
                if (!Float.isNaN(row[x])) {
                    sum += row[x];
                    valid++;
                }
            }
        }
        return 2 * valid >= (right - left) * (bottom - top) ? (float) (sum / valid) : Float.NaN;
    }

    private static Plane[] planes(Window window, int count) {
        Plane[] planes = new Plane[count];
        Arrays.setAll(planes, band -> new Plane(window));
        return planes;
    }

    private static <K, V> V load(Cache<K, V> cache, K key, Callable<V> loader) {
        try {
            return cache.get(key, loader);
        } catch (ExecutionException | UncheckedExecutionException | ExecutionError e) {
            Throwables.throwIfUnchecked(Objects.requireNonNullElse(e.getCause(), e));
            throw new IllegalStateException(e);
        }
    }
}
