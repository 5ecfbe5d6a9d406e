package org.geofuse.internal.sharpen.bayes;

/**
 * A gamma distribution on a hyperparameter, in the papers' terms.
 *
 * @param inverseMean one over its mean, so a variance for β and γ; NaN to take the first estimate
 * @param confidence from 0, which leaves the estimate to the data, to 1, which fixes it at the mean
 */
record Hyperprior(double inverseMean, double confidence) {

    Hyperprior orElse(double firstEstimate) {
        return Double.isNaN(inverseMean) ? new Hyperprior(firstEstimate, confidence) : this;
    }

    /** The same confidence in a variance that is scaled and then raised. */
    Hyperprior map(double factor, double addend) {
        return new Hyperprior(factor * inverseMean + addend, confidence);
    }

    /** One over the posterior mean, from one over the maximum-likelihood estimate. */
    double blend(double inverseEstimate) {
        return confidence * inverseMean + (1 - confidence) * inverseEstimate;
    }
}
