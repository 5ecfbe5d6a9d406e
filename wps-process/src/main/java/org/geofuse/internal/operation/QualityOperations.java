package org.geofuse.internal.operation;

import java.util.List;
import org.geofuse.internal.engine.Parameter;

/** Measuring results and comparing methods. */
final class QualityOperations {

    static final Parameter<Double> NYQUIST_GAIN = Parameter.number(
                    "nyquistGain",
                    "Blur of the bands",
                    "The MTF at Nyquist with which images are made coarser for scoring; lower is blurrier. If left out,"
                            + " the customary 0.3; a comparison takes that of a named sensor if its preset has one.",
                    0.05,
                    0.85)
            .asAdvanced();

    private QualityOperations() {}

    static List<Operation> all() {
        return List.of(new AssessOperation(unused -> {}), new CompareOperation(unused -> {}));
    }
}
