package org.geofuse.internal.demo;

import static org.geofuse.internal.demo.Noise.mix;

/** What a surface reflects in the four bands, from 0 to 1. */
record Cover(double blue, double green, double red, double nir) {

    static final Cover GRASS = of(0x687F4A, 0.40);
    static final Cover DRY_GRASS = of(0x8F9160, 0.30);
    static final Cover SAND = of(0xDCCBA4, 0.42);
    static final Cover ASPHALT = of(0x66676A, 0.09);
    static final Cover CONCRETE = of(0xB3AFA6, 0.26);
    static final Cover WHITE = of(0xF0F0EC, 0.46);

    /** The surface that looks like this colour on a screen. */
    static Cover of(int rgb, double nir) {
        return new Cover(reflectance(rgb), reflectance(rgb >> 8), reflectance(rgb >> 16), nir);
    }

    private static double reflectance(int level) {
        double share = (level & 0xFF) / 255.0;
        return 0.5 * share * share;
    }

    Cover times(double tone) {
        return new Cover(blue * tone, green * tone, red * tone, nir * tone);
    }

    Cover towards(Cover other, double share) {
        return new Cover(
                mix(blue, other.blue, share),
                mix(green, other.green, share),
                mix(red, other.red, share),
                mix(nir, other.nir, share));
    }
}
