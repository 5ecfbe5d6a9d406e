package org.geofuse.internal.frames.rivals;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.Model;
import org.geofuse.internal.engine.Parameter;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.engine.Settings;
import org.geofuse.internal.filter.Affine;
import org.geofuse.internal.filter.Kernel;
import org.geofuse.internal.frames.Frame;
import org.geofuse.internal.frames.FrameMethod;
import org.geofuse.internal.frames.grid.Resampling;
import org.geofuse.internal.frames.grid.Stencil;
import org.geofuse.internal.frames.model.Blur;
import org.geofuse.internal.frames.model.Calibration;
import org.geofuse.internal.frames.model.Observation;
import org.geofuse.internal.frames.register.Motion;
import org.geofuse.internal.frames.stack.Clip;
import org.geofuse.internal.frames.stack.Stack;
import org.geofuse.internal.frames.stack.Stacker;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Window;

/**
 * What the classical iterative methods share: auto's registration, brightness matching and measured blur, a bicubic
 * start, and a fixed number of iterations. They have no prior, so stopping early is what holds the noise back.
 */
abstract class Rival implements FrameMethod, Serializable {

    private static final long serialVersionUID = 1;

    /** In frame pixels. */
    private static final int MARGIN = 16;

    /** The frames over one tile. */
    record Tile(List<Clip> clips, int scale, Window fine, Calibration calibration) {

        List<Observation> observations(DoubleFunction<Kernel> kernels) {
            return clips.stream()
                    .map(clip -> Observation.of(clip, scale, fine, kernels))
                    .toList();
        }

        /** The frames' weights spread over the fine grid, by which back-projected errors become averages. */
        Plane density(List<Observation> observations) {
            Plane density = new Plane(fine);
            Plane ones = Plane.filled(fine, 1);
            observations.forEach(observation -> observation.addNormal(ones, density));
            return density;
        }

        /** Where in the result a frame's pixels lie, and how they are blurred. */
        Stencil stencil(Clip clip) {
            Affine toFine = clip.map().inverse().then(Affine.scaling(scale));
            return new Stencil(
                    Stencil.Positions.of(toFine),
                    clip.window(),
                    fine,
                    calibration.blur().kernel(toFine.magnification()));
        }
    }

    /** One iteration on an image, in place. */
    interface Step {
        void improve(Plane image);
    }

    /** Prepares a tile, and then each of its bands. */
    abstract IntFunction<Step> prepare(Tile tile);

    abstract int usualIterations();

    final List<Parameter<?>> parameters() {
        return List.of(SCALE, Motion.PARAMETER, Stacker.BAND, Blur.NYQUIST_GAIN, iterations());
    }

    @Override
    public int fewestFrames() {
        return 2;
    }

    @Override
    public final Model<List<Frame>> fit(List<Frame> frames, Settings settings, Report report, Execution execution) {
        int scale = settings.get(SCALE);
        int iterations = settings.get(iterations());
        report.put("scale", scale).put("iterations", iterations);
        Stack stack = new Stacker(frames, report)
                .fit(about().name(), fewestFrames(), "auto", settings, execution.stage(0, 0.6));
        Calibration calibration = Calibration.fit(
                stack.views(frames),
                stack.differences(),
                frames.get(0).bounds(),
                scale,
                settings,
                execution.stage(0.6, 1));
        calibration.describe(report, stack);
        return new Fitted(this, stack, calibration, scale, iterations);
    }

    private Parameter<Integer> iterations() {
        return Parameter.integer(
                        "iterations", "Iterations", "More iterations sharpen more, and raise more noise.", 1, 100)
                .withDefault(usualIterations())
                .asAdvanced();
    }

    private record Fitted(Rival method, Stack stack, Calibration calibration, int scale, int iterations)
            implements Model<List<Frame>> {

        @Override
        public Plane[] apply(List<Frame> frames, Window window) {
            Affine toCoarse = Affine.scaling(1.0 / scale);
            Window coarse = toCoarse.cover(window).grow(MARGIN);
            Window fine = Affine.scaling(scale).cover(coarse);
            List<Clip> clips =
                    stack.views(frames).stream().map(view -> view.clip(coarse)).toList();
            Clip lead = clips.get(0);
            Plane[] images = Resampling.sample(lead.bands(), toCoarse.then(lead.map()), fine, Kernel.CUBIC);
            IntFunction<Step> steps = method.prepare(new Tile(clips, scale, fine, calibration));
            for (int b = 0; b < images.length; b++) {
                Step step = steps.apply(b);
                for (int i = 0; i < iterations; i++) {
                    step.improve(images[b]);
                }
            }
            return stack.finish(images, Clip.coverage(List.of(lead), scale, window));
        }

        @Override
        public int tileSize() {
            return stack.members().size() > 8 ? TILE_UNIT : 2 * TILE_UNIT;
        }
    }
}
