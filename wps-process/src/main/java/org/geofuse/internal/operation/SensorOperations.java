package org.geofuse.internal.operation;

import java.util.List;
import java.util.Optional;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.engine.Settings;
import org.geofuse.internal.sensor.SensorInputs;
import org.geofuse.internal.sharpen.Sharpener;

/** Learning about the sensor. */
final class SensorOperations {

    private SensorOperations() {}

    static List<Operation> all() {
        return List.of(new SpectralWeights());
    }

    private static final class SpectralWeights implements Operation {

        @Override
        public About about() {
            return new About(
                    "SpectralWeights",
                    "weights",
                    DEFAULT_METHOD,
                    "Spectral weights",
                    "Reports how much each band adds to the panchromatic image. The weights are those"
                            + " given, or those of a sensor or of response curves, or else are estimated from the"
                            + " scene. The report says what share of the panchromatic image they explain, and gives"
                            + " the pair's blur and shift.",
                    List.of(SharpenOperation.PAN, SharpenOperation.MS),
                    SensorInputs.PARAMETERS,
                    false);
        }

        @Override
        public Optional<Fitted> fit(Inputs inputs, Settings settings, Report report, Execution execution) {
            report.put("bands", inputs.one(SharpenOperation.MS.name()).bandNames());
            Sharpener.survey(SharpenOperation.pair(inputs, settings, report), Settings.DEFAULTS, report, execution);
            return Optional.empty();
        }
    }
}
