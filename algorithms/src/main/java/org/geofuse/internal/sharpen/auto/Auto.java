package org.geofuse.internal.sharpen.auto;

import java.util.Arrays;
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
import org.geofuse.internal.sharpen.Scene;
import org.geofuse.internal.sharpen.SharpeningMethod;
import org.geofuse.internal.sharpen.Survey;
import org.geofuse.internal.statistics.Moments;

/** The default: injects the PAN's detail with a gain for each band and place, all estimated from the scene. */
public final class Auto implements SharpeningMethod {

    private static final Separable LOW_PASS = Separable.gaussian(0.8);
    private static final Separable NEIGHBOURHOOD = Separable.gaussian(1.5);

    @Override
    public Method.About about() {
        return new Method.About(
                "auto",
                "Pansharpen",
                "Sharpens a multispectral image with its panchromatic band and keeps its colours, also in bands"
                        + " outside the panchromatic range. Blur, shift, noise and how much detail each band takes at"
                        + " each place are measured from the scene. Choose it unless you have a reason not to.",
                List.of());
    }

    @Override
    public Model<Scene> fit(Survey survey, Settings settings, Report report, Execution execution) {
        Moments details = survey.momentsOf(patch -> Arrays.stream(patch.bandsAndPan())
                .map(plane -> detail(plane, patch.window()))
                .toArray(Plane[]::new));
        int pan = survey.bands();
        double variance = Math.max(details.variance(pan), 1e-30);
        double[] slopes = new double[pan];
        Arrays.setAll(slopes, b -> details.covariance(b, pan) / variance);
        report.put("gains", slopes);
        return new Fitted(survey.sensor().interpolation(new Kernel.Lanczos(4)), slopes, (float) (0.15 * variance));
    }

    private static Plane detail(Plane plane, Window window) {
        return plane.crop(window).addScaled(-1, LOW_PASS.apply(plane, window));
    }

    private record Fitted(Separable enlarge, double[] slopes, float floor) implements Model<Scene> {
        @Override
        public Plane[] apply(Scene scene, Window window) {
            Window coarse = enlarge.sourceFor(window);
            Window around = NEIGHBOURHOOD.sourceFor(coarse);
            Plane[] bands = scene.ms().read(LOW_PASS.sourceFor(around));
            Plane low = scene.observePan(LOW_PASS.sourceFor(around));
            Plane lowDetail = detail(low, around);
            Plane energy = NEIGHBOURHOOD
                    .apply(lowDetail.copy().multiply(lowDetail), coarse)
                    .rescale(1, floor);
            Plane missing = scene.readPan(window).addScaled(-1, enlarge.apply(low, window));
            for (int b = 0; b < bands.length; b++) {
                Plane gain = NEIGHBOURHOOD
                        .apply(detail(bands[b], around).multiply(lowDetail), coarse)
                        .rescale(1, (float) (floor * slopes[b]))
                        .divide(energy);
                bands[b] = enlarge.apply(gain, window).multiply(missing).addScaled(1, enlarge.apply(bands[b], window));
            }
            return bands;
        }
    }
}
