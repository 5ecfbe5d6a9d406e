package org.geofuse.internal.sharpen;

import java.util.List;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.Method;
import org.geofuse.internal.engine.Model;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.engine.Settings;
import org.geofuse.internal.filter.Kernel;
import org.geofuse.internal.filter.Separable;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Window;

/** The baseline: the MS on the PAN grid, with nothing from the PAN. */
final class Bicubic implements SharpeningMethod {

    @Override
    public Method.About about() {
        return new Method.About(
                "bicubic",
                "Bicubic resampling",
                "Resamples the multispectral image to the grid of the panchromatic band and adds no detail. Use it as"
                        + " the baseline that shows what sharpening gains.",
                List.of());
    }

    @Override
    public Model<Scene> fit(Survey survey, Settings settings, Report report, Execution execution) {
        return new Fitted(survey.sensor().interpolation(Kernel.CUBIC));
    }

    private record Fitted(Separable enlarge) implements Model<Scene> {
        @Override
        public Plane[] apply(Scene scene, Window window) {
            return enlarge.apply(scene.ms(), window);
        }
    }
}
