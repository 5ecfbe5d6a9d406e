package org.geofuse.internal.sharpen.classical;

import java.util.List;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.Method;
import org.geofuse.internal.engine.Model;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.engine.Settings;
import org.geofuse.internal.sharpen.Mixture;
import org.geofuse.internal.sharpen.Scene;
import org.geofuse.internal.sharpen.SensorPrior;
import org.geofuse.internal.sharpen.SharpeningMethod;
import org.geofuse.internal.sharpen.Survey;

/** The linear IHS method in Tu's fast form, which holds for any number of bands. */
final class Ihs implements SharpeningMethod {

    @Override
    public Method.About about() {
        return new Method.About(
                "ihs",
                "Intensity-hue-saturation",
                "Replaces the mean of the bands by the panchromatic band, which adds the same detail to"
                        + " every band. With weights or a sensor the mean is weighted. Crisp, but colours shift where"
                        + " the two differ, as over vegetation.",
                List.of());
    }

    @Override
    public Model<Scene> fit(Survey survey, Settings settings, Report report, Execution execution) {
        int bands = survey.bands();
        Mixture mixture = survey.mixture();
        boolean estimated = mixture.source().equals(SensorPrior.UNKNOWN.weightSource());
        double[] weights = estimated ? Intensity.filled(bands, 1.0 / bands) : mixture.weights();
        return Substitution.of(survey, Intensity.of(survey, weights), Intensity.filled(bands, 1), report);
    }
}
