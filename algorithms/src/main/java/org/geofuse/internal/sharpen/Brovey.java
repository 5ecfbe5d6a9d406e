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

/** Weighted Brovey: {@code y_b = Y_b · x / Σ λ_b Y_b}, with the PAN first brought to the units of the MS. */
final class Brovey implements SharpeningMethod {

    /** The intensity, as a share of its typical size, below which the ratio fades to one instead of blowing up. */
    private static final double DARK = 0.01;

    @Override
    public Method.About about() {
        return new Method.About(
                "brovey",
                "Weighted Brovey",
                "Multiplies every band by the ratio of the panchromatic band to the weighted sum of the bands, as"
                        + " gdal_pansharpen does, but with weights and brightness fitted to the scene. The fastest"
                        + " method. Bands outside the panchromatic range, such as SWIR, come out distorted.",
                List.of());
    }

    @Override
    public Model<Scene> fit(Survey survey, Settings settings, Report report, Execution execution) {
        Mixture mixture = survey.mixture();
        double typical = 0;
        for (int b = 0; b < survey.bands(); b++) {
            typical += mixture.weights()[b]
                    * Math.hypot(survey.moments().mean(b), survey.moments().deviation(b));
        }
        float floor = (float) Math.max(Math.pow(DARK * typical, 2), Float.MIN_NORMAL);
        return new Fitted(survey.sensor().interpolation(Kernel.CUBIC), mixture, floor);
    }

    private record Fitted(Separable enlarge, Mixture mixture, float floor) implements Model<Scene> {
        @Override
        public Plane[] apply(Scene scene, Window window) {
            Plane[] bands = enlarge.apply(scene.ms(), window);
            Plane intensity = mixture.intensity(bands);
            Plane ratio = mixture.toIntensity(scene.readPan(window));
            for (int r = 0; r < window.height(); r++) {
                divide(ratio.rows()[r], intensity.rows()[r], floor);
            }
            for (Plane band : bands) {
                band.multiply(ratio);
            }
            return bands;
        }

        private static void divide(float[] pan, float[] intensity, float floor) {
            for (int i = 0; i < pan.length; i++) {
                pan[i] = (pan[i] * intensity[i] + floor) / (intensity[i] * intensity[i] + floor);
            }
        }
    }
}
