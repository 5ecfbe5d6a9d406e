package org.geofuse.internal.geotiff;

/** How a sample is stored. */
public enum SampleType {
    UINT8(1, 0, 255),
    INT8(1, Byte.MIN_VALUE, Byte.MAX_VALUE),
    UINT16(2, 0, 65_535),
    INT16(2, Short.MIN_VALUE, Short.MAX_VALUE),
    UINT32(4, 0, 4_294_967_295.0),
    INT32(4, Integer.MIN_VALUE, Integer.MAX_VALUE),
    FLOAT32(4, -Float.MAX_VALUE, Float.MAX_VALUE),
    FLOAT64(8, -Double.MAX_VALUE, Double.MAX_VALUE);

    /**
     * Samples of this size or more are missing. They are fill values such as 1e20 and −3.4e38, which files often do
     * not declare or spell with too few digits, and sums of their squares would overflow a float.
     */
    public static final float FILL = (float) 1e15;

    private final int bytes;
    private final double min;
    private final double max;

    SampleType(int bytes, double min, double max) {
        this.bytes = bytes;
        this.min = min;
        this.max = max;
    }

    public int bytes() {
        return bytes;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    public boolean isFloat() {
        return this == FLOAT32 || this == FLOAT64;
    }

    /** Whether the value can be stored; floats may round it. */
    public boolean holds(double value) {
        if (isFloat()) {
            return this == FLOAT64 || !Double.isFinite(value) || Float.isFinite((float) value);
        }
        return value >= min && value <= max && value == Math.rint(value);
    }

    /** The nodata value for a result whose input declares none: NaN, or the lowest integer. */
    public double defaultNodata() {
        return isFloat() ? Double.NaN : min;
    }

    /** A value that this type holds, as GDAL writes it. */
    public String spell(double value) {
        if (Double.isNaN(value)) {
            return "nan";
        }
        if (Double.isInfinite(value)) {
            return value < 0 ? "-inf" : "inf";
        }
        double stored = this == FLOAT32 ? (float) value : value;
        return stored == Math.rint(stored) && Math.abs(stored) < 1e15
                ? Long.toString((long) stored)
                : Double.toString(stored);
    }
}
