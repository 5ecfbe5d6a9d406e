package org.geofuse.internal.sharpen.bayes;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.geofuse.internal.engine.Settings;
import org.geofuse.internal.sharpen.Scene;
import org.geofuse.internal.sharpen.Survey;

/**
 * What every Bayesian fit starts from.
 *
 * @param scene normalized by the radiometry
 */
record Preparation(
        Radiometry radiometry, Scene scene, List<Region> regions, NoiseLevels noise, InferenceOptions options) {

    static Preparation of(Survey survey, Settings settings) {
        Radiometry radiometry = Radiometry.of(survey);
        Scene scene = radiometry.normalize(survey.scene());
        List<Region> regions = Region.sample(survey);
        return new Preparation(
                radiometry,
                scene,
                regions,
                NoiseLevels.of(scene, regions, radiometry.detailVariances()),
                new InferenceOptions(settings, radiometry));
    }

    Inference.Hyperpriors hyperpriors(ImagePrior prior, IntToDoubleFunction alphaFactor, double alphaConfidence) {
        return new Inference.Hyperpriors(
                options.alpha(prior, alphaFactor, alphaConfidence),
                options.beta(noise.ms()),
                options.gamma(noise.pan()));
    }
}
