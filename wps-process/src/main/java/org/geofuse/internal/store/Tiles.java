package org.geofuse.internal.store;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.Monitor;
import org.geofuse.internal.geo.GeoRaster;
import org.geofuse.internal.geotiff.BlockCache;
import org.geofuse.internal.geotiff.SampleEncoder;
import org.geofuse.internal.operation.Job;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Window;

/** One layer's share of the tile cache and of the cores, both of which all layers have in common. */
final class Tiles {

    private static final BlockCache<Plane[]> TILES =
            new BlockCache<>(Math.min(Runtime.getRuntime().maxMemory() / 6, 512L << 20));

    /** Bounds the memory of all computing, however many requests there are. A holder never waits for another tile. */
    private static final Semaphore WORKERS = new Semaphore(Job.defaultThreads(), true);

    /** Computes a tile on all cores. The function must not read other tiles. */
    static Plane[] inPieces(List<Window> pieces, Function<Window, Plane[]> compute, Window tile, int bands) {
        Plane[] planes = blank(tile, bands);
        forEach(pieces, piece -> paste(inTurn(() -> compute.apply(piece)), planes));
        return planes;
    }

    /** Copies a window out of whole tiles on a fixed grid, so that no pixel depends on the window asked for. */
    Plane[] assemble(Window window, GeoRaster level, int side, Function<Window, Plane[]> compute) {
        Window bounds = level.pixels().bounds();
        Plane[] planes = blank(window, level.bands().size());
        forEach(window.tiles(side), part -> {
            Window tile = new Window(part.x() / side * side, part.y() / side * side, side, side).intersect(bounds);
            long index = ((long) tile.y() << 32) | tile.x();
            long bytes = tile.area() * planes.length * Float.BYTES;
            paste(TILES.get(this, bounds, index, bytes, () -> asStored(compute.apply(tile), level)), planes);
        });
        return planes;
    }

    private static Plane[] asStored(Plane[] planes, GeoRaster level) {
        SampleEncoder encoder = new SampleEncoder(level.type(), level.noData());
        for (Plane plane : planes) {
            Arrays.stream(plane.rows()).forEach(encoder::quantize);
        }
        return planes;
    }

    static Plane[] inTurn(Supplier<Plane[]> work) {
        WORKERS.acquireUninterruptibly();
        try {
            return work.get();
        } finally {
            WORKERS.release();
        }
    }

    private static void forEach(List<Window> windows, Consumer<Window> task) {
        if (windows.size() == 1) {
            task.accept(windows.get(0));
        } else {
            execution().forEach(windows, task);
        }
    }

    static Execution execution() {
        return new Execution(Job.defaultThreads(), Monitor.NONE);
    }

    static Plane[] blank(Window window, int bands) {
        Plane[] planes = new Plane[bands];
        for (int b = 0; b < bands; b++) {
            planes[b] = new Plane(window);
        }
        return planes;
    }

    static void paste(Plane[] parts, Plane[] planes) {
        for (int b = 0; b < planes.length; b++) {
            planes[b].paste(parts[b]);
        }
    }

    void forget() {
        TILES.forget(this);
    }
}
