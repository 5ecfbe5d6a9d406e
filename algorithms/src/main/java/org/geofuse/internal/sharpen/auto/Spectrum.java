package org.geofuse.internal.sharpen.auto;

/**
 * The power spectrum of what the PAN leaves unexplained: a signal {@code radius^(−decay)} seen through the sensor,
 * plus white noise.
 *
 * @param noise the noise's power over the unblurred signal's at Nyquist
 */
record Spectrum(double decay, double noise) {

    /** For a scene too small to measure: a natural image with some noise. */
    static final Spectrum USUAL = new Spectrum(2, 0.02);

    double signal(int stepX, int stepY) {
        return Math.pow(Response.radius(stepX, stepY), -decay);
    }

    /**
     * The filter of the details that, added to the image, makes it the Wiener estimate. Undoing the blur without the
     * noise term would amplify noise elevenfold at a Nyquist gain of 0.3.
     */
    SymmetricFilter correction(Response response) {
        double[][] wanted = new double[Response.STEPS][Response.STEPS];
        double[][] power = new double[Response.STEPS][Response.STEPS];
        for (int y = 0; y < Response.STEPS; y++) {
            for (int x = 0; x < Response.STEPS; x++) {
                double blur = response.at(x, y);
                double signal = signal(x, y);
                double observed = blur * blur * signal + noise;
                double highPass = Details.response(Response.frequency(x), Response.frequency(y));
                wanted[y][x] = (blur * signal / observed - 1) / highPass;
                power[y][x] = highPass * highPass * observed;
            }
        }
        return SymmetricFilter.closestTo(wanted, power);
    }
}
