package org.geofuse.internal.quality;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The value of an index. NaN where it is undefined, as the correlation of a constant band is.
 *
 * @param bands empty for an index that judges all bands together
 */
public record Score(double overall, double[] bands) {

    static Score joint(double value) {
        return new Score(value, new double[0]);
    }

    /** Overall, the mean of the bands for which the index is defined. */
    static Score meanOf(int bands, IntToDoubleFunction value) {
        double[] values = IntStream.range(0, bands).mapToDouble(value).toArray();
        return new Score(
                Arrays.stream(values).filter(v -> !Double.isNaN(v)).average().orElse(Double.NaN), values);
    }
}
