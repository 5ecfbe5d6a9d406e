package org.geofuse.internal.frames.rivals;

import java.util.List;
import java.util.Locale;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.Model;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.engine.Settings;
import org.geofuse.internal.filter.Affine;
import org.geofuse.internal.filter.Kernel;
import org.geofuse.internal.frames.Frame;
import org.geofuse.internal.frames.FrameMethod;
import org.geofuse.internal.frames.grid.Planes;
import org.geofuse.internal.frames.grid.Resampling;
import org.geofuse.internal.frames.grid.Stencil;
import org.geofuse.internal.frames.stack.Sharpening;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;

/** The baselines: the first frame enlarged, with nothing from the others. */
public enum Interpolation implements FrameMethod {
    BICUBIC("cubic convolution"),
    BILINEAR("bilinear interpolation"),
    NEAREST("repeating its pixels");

    private final String means;

    Interpolation(String means) {
        this.means = means;
    }

    @Override
    public About about() {
        return new About(
                name().toLowerCase(Locale.ROOT),
                "Enlarge the first frame by " + means,
                "Enlarges the first frame by " + means + ", after sharpening it if it has a panchromatic band, and"
                        + " ignores the others. A baseline that shows what the other methods add.",
                List.of(SCALE));
    }

    @Override
    public int fewestFrames() {
        return 1;
    }

    @Override
    public Model<List<Frame>> fit(List<Frame> frames, Settings settings, Report report, Execution execution) {
        int scale = settings.get(SCALE);
        report.put("scale", scale);
        return new Fitted(this, Sharpening.fit(frames.get(0), "auto", report, execution), scale);
    }

    private record Fitted(Interpolation method, Sharpening sharpening, int scale) implements Model<List<Frame>> {
        @Override
        public Plane[] apply(List<Frame> frames, Window window) {
            Raster image = sharpening.image(frames.get(0));
            Affine toCoarse = Affine.scaling(1.0 / scale);
            if (method == NEAREST) {
                return Planes.each(
                        image.read(toCoarse.cover(window)),
                        plane -> Resampling.nearest(plane, Stencil.Positions.of(toCoarse), window));
            }
            Kernel kernel = method == BICUBIC ? Kernel.CUBIC : Kernel.LINEAR;
            return Resampling.warp(image, toCoarse, Affine.scaling(scale).cover(image.bounds()), kernel)
                    .read(window);
        }
    }
}
