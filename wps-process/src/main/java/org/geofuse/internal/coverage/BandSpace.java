package org.geofuse.internal.coverage;

import java.awt.color.ColorSpace;
import java.util.Arrays;

/** Any number of bands, none of them alpha. The first three show as red, green and blue. */
final class BandSpace extends ColorSpace {

    private static final long serialVersionUID = 1;

    BandSpace(int bands) {
        super(bands == 3 ? TYPE_RGB : Math.min(TYPE_2CLR + bands - 2, TYPE_FCLR), bands);
    }

    @Override
    public float[] toRGB(float[] bands) {
        return Arrays.copyOf(bands, 3);
    }

    @Override
    public float[] fromRGB(float[] rgb) {
        return Arrays.copyOf(rgb, getNumComponents());
    }

    @Override
    public float[] toCIEXYZ(float[] bands) {
        return getInstance(CS_sRGB).toCIEXYZ(toRGB(bands));
    }

    @Override
    public float[] fromCIEXYZ(float[] xyz) {
        return fromRGB(getInstance(CS_sRGB).fromCIEXYZ(xyz));
    }
}
