package org.geofuse.internal.sharpen.bayes;

import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.Method;
import org.geofuse.internal.engine.Model;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.engine.Settings;
import org.geofuse.internal.sharpen.Scene;
import org.geofuse.internal.sharpen.SharpeningMethod;
import org.geofuse.internal.sharpen.Survey;

/** Super-resolution with the PAN observed as {@code Σ λ_b y_b} (Mateos, Vega, Molina and Katsaggelos). */
record MixtureSr(Method.About about, ImagePrior prior) implements SharpeningMethod {

    static final MixtureSr TOTAL_VARIATION = new MixtureSr(
            new Method.About(
                    "tv-sr",
                    "Total-variation super-resolution",
                    "Finds the image that best explains both inputs, with the panchromatic band as a weighted sum of"
                            + " the bands, while keeping edges sharp and removing noise. Bands outside the panchromatic"
                            + " range are deblurred but gain little detail.",
                    InferenceOptions.PARAMETERS),
            ImagePrior.TOTAL_VARIATION);

    static final MixtureSr AUTOREGRESSIVE = new MixtureSr(
            new Method.About(
                    "sar-sr",
                    "Super-resolution with a quadratic prior",
                    "The model of tv-sr with a simultaneous autoregressive prior, which smooths edges and flat areas"
                            + " alike. It is the forerunner of tv-sr, and mainly of use for comparison. The name has"
                            + " nothing to do with radar.",
                    InferenceOptions.PARAMETERS),
            ImagePrior.AUTOREGRESSIVE);

    @Override
    public Model<Scene> fit(Survey survey, Settings settings, Report report, Execution execution) {
        Preparation prepared = Preparation.of(survey, settings);
        Radiometry radiometry = prepared.radiometry();
        float[] weights = new float[survey.bands()];
        for (int b = 0; b < weights.length; b++) {
            weights[b] = (float) (survey.mixture().coefficient(b) * radiometry.scales()[b] / radiometry.panScale());
        }
        ImageModel model =
                new ImageModel(prior, new Observation.Sampled(survey.sensor()), new Observation.Direct(), weights);
        return SuperResolution.fit(prepared, model, report.section("inference"), execution);
    }
}
