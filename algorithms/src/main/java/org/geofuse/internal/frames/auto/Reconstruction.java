package org.geofuse.internal.frames.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geofuse.internal.engine.Model;
import org.geofuse.internal.filter.Affine;
import org.geofuse.internal.filter.Kernel;
import org.geofuse.internal.frames.Frame;
import org.geofuse.internal.frames.grid.Planes;
import org.geofuse.internal.frames.grid.Resampling;
import org.geofuse.internal.frames.model.Calibration;
import org.geofuse.internal.frames.model.Components;
import org.geofuse.internal.frames.model.Consensus;
import org.geofuse.internal.frames.model.Observation;
import org.geofuse.internal.frames.stack.Clip;
import org.geofuse.internal.frames.stack.Stack;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Window;

/**
 * The fitted default method.
 *
 * @param smoothing the weight of the prior, for each component
 * @param roughness the usual squared difference between neighbours in the first component
 */
record Reconstruction(Stack stack, Calibration calibration, int scale, double[] smoothing, double roughness)
        implements Model<List<Frame>> {

    /** In frame pixels. The solution forgets a window's edge within that distance. */
    private static final int MARGIN = 16;

    private static final int FEWEST_ITERATIONS = 8;
    private static final int MOST_ITERATIONS = 40;

    /** With more frame samples than this for each result pixel, tiles are made smaller to bound their memory. */
    private static final int CROWDED = 24;

    @Override
    public Plane[] apply(List<Frame> frames, Window window) {
        Window coarse = Affine.scaling(1.0 / scale).cover(window).grow(MARGIN);
        Window fine = Affine.scaling(scale).cover(coarse);
        Consensus consensus = Consensus.ofMajority(stack.views(frames), stack.differences(), coarse);
        Plane coverage = Clip.coverage(consensus.delivered(), scale, window);
        Plane[] images = new Plane[smoothing.length];
        if (Planes.sum(coverage) == 0) {
            Arrays.setAll(images, b -> Plane.filled(window, Float.NaN));
            return images;
        }
        List<Clip> clips = new ArrayList<>();
        List<Observation> observations = new ArrayList<>();
        for (int k = 0; k < stack.members().size(); k++) {
            Clip clip = consensus.corrected(k);
            if (!clip.isEmpty()) {
                clip.weight().rescale((float) calibration.weights()[k], 0);
                clips.add(clip);
                observations.add(Observation.of(clip, scale, fine, calibration.blur()::kernel));
            }
        }

        Components components = calibration.components();
        Solver solver = new Solver(observations, fine);
        Edges edges = Edges.none(fine);
        for (int c = 0; c < images.length; c++) {
            Plane right = new Plane(fine);
            for (int k = 0; k < clips.size(); k++) {
                observations.get(k).addBack(components.component(c, clips.get(k).bands()), right);
            }
            Plane image = Resampling.sample(
                    components.component(c, consensus.mean()), Affine.scaling(1.0 / scale), fine, Kernel.CUBIC);
            // The strongest component shows where the edges are, for itself and for the others.
            if (c == 0) {
                solver.setStiffness((float) smoothing[c], edges);
                solver.improve(image, right, iterations(c) / 2);
                edges = Edges.of(image, roughness);
            }
            solver.setStiffness((float) smoothing[c], edges);
            solver.improve(image, right, iterations(c));
            if (c == 0 && images.length > 1) {
                edges = Edges.of(image, roughness);
            }
            images[c] = image.crop(window);
        }
        return stack.finish(components.bands(images), coverage);
    }

    @Override
    public int tileSize() {
        boolean crowded = stack.members().size() * (smoothing.length + 1) > CROWDED * scale * scale;
        return crowded ? TILE_UNIT : 2 * TILE_UNIT;
    }

    /** Grows with the root of the condition number, and is the same for every tile. */
    private int iterations(int component) {
        double density = Arrays.stream(calibration.weights()).sum() / (scale * scale);
        double needed = Math.sqrt(density / smoothing[component]);
        return (int) Math.max(FEWEST_ITERATIONS, Math.min(MOST_ITERATIONS, needed));
    }
}
