package org.geofuse.internal.sharpen.bayes;

import java.util.List;
import org.geofuse.internal.sharpen.SharpeningMethod;

/** The methods of this package, in the order in which users see them. */
public final class BayesianMethods {

    private BayesianMethods() {}

    public static List<SharpeningMethod> all() {
        return List.of(
                MixtureSr.TOTAL_VARIATION,
                new ContourletSr(),
                new ContourletBayes(),
                MixtureSr.AUTOREGRESSIVE,
                ContourletMerge.ADDITIVE,
                ContourletMerge.SUBSTITUTIVE,
                ContourletMerge.WEIGHTED);
    }
}
