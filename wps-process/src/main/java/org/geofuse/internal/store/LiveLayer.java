package org.geofuse.internal.store;

import java.lang.ref.Cleaner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.logging.Logger;
import org.geofuse.internal.engine.Model;
import org.geofuse.internal.filter.Affine;
import org.geofuse.internal.filter.AxisMap;
import org.geofuse.internal.geo.Alignment;
import org.geofuse.internal.geo.GeoRaster;
import org.geofuse.internal.geo.Georeference;
import org.geofuse.internal.geo.NoData;
import org.geofuse.internal.operation.Job;
import org.geofuse.internal.operation.Limit;
import org.geofuse.internal.operation.Result;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;
import org.geofuse.internal.text.KeyValueFile;
import org.jspecify.annotations.Nullable;

/**
 * One state of a recipe and its files, as a pyramid whose tiles are computed when they are read. Level k has pixels 2^k
 * times as wide as the PAN's. Level 0 is the batch result, levels finer than the MS are averaged from it, and the others
 * from the MS, which needs no fit. Thread-safe.
 */
final class LiveLayer implements AutoCloseable {

    private static final Logger LOGGER = Logger.getLogger("org.geofuse.store");
    private static final Cleaner CLEANER = Cleaner.create();

    /** Beyond this, one map tile would need too many sharpened ones, even if the MS is coarser still. */
    private static final int LARGEST_SHARPENED_FACTOR = 4;

    private static final int MOST_LEVELS = 12;

    /** Few enough to stay in the cache of a small heap. */
    private static final long HUB_SAMPLES = 10_000_000;

    private final Tiles tiles = new Tiles();
    private final Stamps stamps = new Stamps();
    private final Map<Integer, GeoRaster> levels = new ConcurrentHashMap<>();
    private final Recipe recipe;
    private final Sources sources;
    private final Cleaner.Cleanable release;
    private final GeoRaster full;
    private @Nullable Result result;

    /** Opens and checks everything, but fits nothing. */
    LiveLayer(Path file) {
        Roots roots = new Roots(file);
        String name = String.valueOf(file.getFileName());
        KeyValueFile text = KeyValueFile.read(stamps.watch(file), Recipe.VERSION);
        recipe = Recipe.of(name, text.entries(), value -> stamps.watch(roots.find(value, text.encodingHint())));
        sources = new Sources(recipe, roots::allow, stamps);
        release = CLEANER.register(this, releaser(sources, tiles));
        GeoRaster ms = sources.ms();
        Raster pixels =
                Raster.computed(sources.pan().pixels().bounds(), ms.bands().size(), this::sharpened);
        full = ms.onGridOf(sources.pan(), pixels)
                .withLabel(name.substring(0, name.length() - Recipe.EXTENSION.length()))
                .withNoData(NoData.choose(ms.type(), ms.noData()));
        try {
            Limit.check(full);
        } catch (RuntimeException e) {
            release.clean();
            throw e;
        }
    }

    /** A layer that has been superseded is not closed, since maps may be reading it; it goes when they are done. */
    private static Runnable releaser(Sources sources, Tiles tiles) {
        return () -> {
            sources.close();
            tiles.forget();
        };
    }

    boolean isCurrent() {
        return stamps.areCurrent();
    }

    /** The first level that fits one tile. */
    int coarsestLevel() {
        int level = 0;
        while (level < MOST_LEVELS && Math.max(full.width(), full.height()) > Model.TILE_UNIT << level) {
            level++;
        }
        return level;
    }

    /** Every level starts at the PAN's corner, so its last pixels may reach beyond the PAN. */
    GeoRaster level(int level) {
        return level == 0 ? full : levels.computeIfAbsent(level, this::reduced);
    }

    private GeoRaster reduced(int level) {
        int factor = 1 << level;
        Window bounds = boundsOf(level);
        Function<Window, Plane[]> compute;
        if (isSharpened(level)) {
            compute = fromLevel(0, factor);
        } else {
            int hub = hubLevel();
            boolean hasOwnOverview = sources.msAt(factor).x().scale()
                    > sources.msAt(1 << hub).x().scale();
            compute = level > hub && !hasOwnOverview ? fromLevel(hub, factor >> hub) : fromMs(factor);
        }
        Raster pixels = Raster.computed(
                bounds, full.bands().size(), window -> tiles.assemble(window, level(level), Model.TILE_UNIT, compute));
        Georeference place = full.georeference();
        Georeference coarse = (place == null ? new Georeference(Affine.IDENTITY, null) : place)
                .regridded(Affine.scaling(0, factor, 0, factor));
        return new GeoRaster(full.label(), pixels, coarse, full.bands(), full.type(), full.noData());
    }

    private Window boundsOf(int level) {
        return new Window(0, 0, ((full.width() - 1) >> level) + 1, ((full.height() - 1) >> level) + 1);
    }

    private boolean isSharpened(int level) {
        Alignment ms = sources.msAt(1);
        int factor = 1 << level;
        return level == 0
                || (factor <= LARGEST_SHARPENED_FACTOR
                        && factor < 0.9 * Math.min(ms.x().scale(), ms.y().scale()));
    }

    /** The level that coarser ones without an overview are averaged from, so that one pass serves them all. */
    private int hubLevel() {
        int level = 1;
        while (isSharpened(level)
                || (level < MOST_LEVELS && boundsOf(level).area() * full.bands().size() > HUB_SAMPLES)) {
            level++;
        }
        return level;
    }

    private Plane[] sharpened(Window window) {
        Result fitted = fit();
        Raster pixels = fitted.raster().pixels();
        return tiles.assemble(window, full, fitted.tileSize(), tile -> Tiles.inTurn(() -> pixels.read(tile)));
    }

    private synchronized Result fit() {
        if (result == null) {
            Job job = Job.fit(recipe.operation(), sources.inputs(), recipe.parameters(), Tiles.execution());
            List<String> warnings = new ArrayList<>(sources.notes());
            warnings.addAll(job.report().warnings());
            warnings.forEach(warning -> LOGGER.warning(full.label() + ": " + warning));
            result = job.result().orElseThrow();
        }
        return result;
    }

    private Function<Window, Plane[]> fromLevel(int finer, int factor) {
        Raster source = Raster.computed(
                boundsOf(finer),
                full.bands().size(),
                window -> level(finer).pixels().read(window));
        Reduction reduction = new Reduction(new Alignment(source, AxisMap.IDENTITY, AxisMap.IDENTITY), factor);
        return tile -> {
            Plane[] planes = Tiles.blank(tile, full.bands().size());
            reduction.pieces(tile).forEach(piece -> Tiles.paste(reduction.compute(piece), planes));
            return planes;
        };
    }

    private Function<Window, Plane[]> fromMs(int factor) {
        Reduction colours = new Reduction(sources.msAt(factor), factor);
        Alignment pan = sources.panGapsAt(factor);
        Reduction footprint = pan == null ? null : new Reduction(pan, factor);
        return tile -> {
            Plane[] planes = Tiles.inPieces(
                    colours.pieces(tile), colours::compute, tile, full.bands().size());
            if (footprint != null) {
                Plane gaps = Tiles.inPieces(footprint.pieces(tile), footprint::gaps, tile, 1)[0];
                for (Plane plane : planes) {
                    plane.addScaled(0, gaps);
                }
            }
            return planes;
        };
    }

    @Override
    public void close() {
        release.clean();
    }
}
