package org.geofuse.internal.sensor;

import java.util.Arrays;
import java.util.List;
import org.geofuse.internal.engine.FusionException;
import org.geofuse.internal.engine.Parameter;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.engine.Settings;
import org.geofuse.internal.sharpen.SensorPrior;

/** The parameters through which users tell every pansharpening method about their sensor. */
public final class SensorInputs {

    private static final Parameter<double[]> WEIGHTS = Parameter.numbers(
            "weights",
            "Band weights",
            "How much each band adds to the panchromatic image, one number a band. Estimated if left out.",
            0,
            1e6);

    public static final List<Parameter<?>> PARAMETERS = List.of(WEIGHTS);

    private SensorInputs() {}

    /** @param bandNames one a band; empty where a band has no name */
    public static SensorPrior resolve(Settings settings, List<String> bandNames, Report report) {
        double[] weights = settings.find(WEIGHTS).orElse(null);
        if (weights == null) {
            return SensorPrior.UNKNOWN;
        }
        if (weights.length != bandNames.size() || Arrays.stream(weights).sum() == 0) {
            throw FusionException.of("Give %d weights, one a band and not all zero.", bandNames.size());
        }
        return SensorPrior.ofWeights(weights);
    }
}
