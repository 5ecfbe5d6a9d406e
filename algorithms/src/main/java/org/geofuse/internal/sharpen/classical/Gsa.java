package org.geofuse.internal.sharpen.classical;

import java.util.List;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.Method;
import org.geofuse.internal.engine.Model;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.engine.Settings;
import org.geofuse.internal.sharpen.Scene;
import org.geofuse.internal.sharpen.SharpeningMethod;
import org.geofuse.internal.sharpen.Survey;
import org.geofuse.internal.statistics.LeastSquares;
import org.geofuse.internal.statistics.Moments;

/** Aiazzi, Baronti and Selva's Gram-Schmidt substitution, with the intensity regressed on {@code H x}. */
final class Gsa implements SharpeningMethod {

    @Override
    public Method.About about() {
        return new Method.About(
                "gsa",
                "Adaptive Gram-Schmidt",
                "Fits the panchromatic band as a mixture of the bands, and gives each band its share of the"
                        + " difference. The best of the substitution methods: crisp, fast and tolerant of aliasing. It"
                        + " always fits its own weights.",
                List.of());
    }

    @Override
    public Model<Scene> fit(Survey survey, Settings settings, Report report, Execution execution) {
        int bands = survey.bands();
        Moments moments = survey.moments();
        double[] weights = LeastSquares.solve(moments.covarianceMatrix(0, bands), moments.covariances(bands, 0, bands));
        Intensity intensity = Intensity.of(survey, weights);
        return Substitution.of(survey, intensity, intensity.slopes(), report);
    }
}
