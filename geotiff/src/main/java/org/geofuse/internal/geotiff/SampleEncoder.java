package org.geofuse.internal.geotiff;

import java.nio.ByteBuffer;
import org.geofuse.internal.engine.FusionException;
import org.jspecify.annotations.Nullable;

/**
 * Turns floats into stored samples: rounds, clamps to the type's range, stores NaN as nodata, and moves a valid sample
 * that lands on the nodata value to its neighbour. Not thread-safe, and cheap to make.
 */
public final class SampleEncoder {

    /** Adding 1.5·2²³ rounds a small float and leaves the integer in the low bits, much faster than a cast. */
    private static final float ROUNDER = 12_582_912f;

    private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

    /** GDAL's masks take floats within a few units in the last place of the nodata value for nodata. */
    private static final int CLEARANCE_ULPS = 16;

    private final SampleType type;
    private final double missing;
    /** What valid samples must avoid; NaN if nothing. */
    private final double reserved;

    private final double lowest;
    private final double highest;
    private final double clearance;
    private short[] shorts = new short[0];
    private byte[] bytes = new byte[0];

    /** Without a nodata value, missing samples become NaN or the integer 0. */
    public SampleEncoder(SampleType type, @Nullable Double nodata) {
        requireStorable(type, nodata);
        this.type = type;
        reserved = nodata == null ? Double.NaN : type == SampleType.FLOAT32 ? nodata.floatValue() : nodata;
        missing = nodata == null && !type.isFloat() ? 0 : reserved;
        if (type.isFloat()) {
            lowest = -Float.MAX_VALUE;
            highest = Float.MAX_VALUE;
            clearance = Float.isFinite((float) reserved)
                    ? Math.max(Float.MIN_NORMAL, CLEARANCE_ULPS * Math.ulp((float) reserved))
                    : 0;
        } else {
            lowest = reserved == type.min() ? type.min() + 1 : type.min();
            highest = reserved == type.max() ? type.max() - 1 : type.max();
            clearance = 1;
        }
    }

    static void requireStorable(SampleType type, @Nullable Double nodata) {
        if (nodata != null && !type.holds(nodata)) {
            throw FusionException.of(
                    "The nodata value %s does not fit the type %s. Choose another value or type.", nodata, type);
        }
    }

    /** The value that is stored for a sample. */
    public double stored(float sample) {
        if (Float.isNaN(sample)) {
            return missing;
        }
        double rounded = type.isFloat() ? sample : Math.rint(sample);
        double value = rounded < lowest ? lowest : rounded > highest ? highest : rounded;
        if (Math.abs(value - reserved) < clearance) {
            boolean up = reserved - clearance < lowest || (sample >= reserved && reserved + clearance <= highest);
            return up ? reserved + clearance : reserved - clearance;
        }
        return value;
    }

    /** Appends part of a row to the buffer, in the buffer's byte order. */
    public void put(float[] row, int from, int count, ByteBuffer target) {
        switch (type) {
            case UINT8, INT8 -> {
                round(row, from, count);
                if (bytes.length < count) {
                    bytes = new byte[count];
                }
                for (int i = 0; i < count; i++) {
                    bytes[i] = (byte) shorts[i];
                }
                target.put(bytes, 0, count);
            }
            case UINT16, INT16 -> {
                round(row, from, count);
                target.asShortBuffer().put(shorts, 0, count);
                target.position(target.position() + 2 * count);
            }
            case UINT32, INT32 -> {
                for (int i = from; i < from + count; i++) {
                    target.putInt((int) (long) stored(row[i]));
                }
            }
            case FLOAT32 -> putFloats(row, from, count, target);
            case FLOAT64 -> {
                for (int i = from; i < from + count; i++) {
                    target.putDouble(stored(row[i]));
                }
            }
        }
    }

    private void putFloats(float[] row, int from, int count, ByteBuffer target) {
        int start = target.position();
        target.asFloatBuffer().put(row, from, count);
        target.position(start + 4 * count);
        float avoided = (float) reserved;
        float near = (float) clearance;
        for (int i = 0; i < count; i++) {
            float sample = row[from + i];
            if (!Float.isFinite(sample) || Math.abs(sample - avoided) < near) {
                target.putFloat(start + 4 * i, (float) stored(sample));
            }
        }
    }

    /** Fills {@link #shorts}. NaN and large values have bits outside the range, so one test finds every rare case. */
    private void round(float[] row, int from, int count) {
        if (shorts.length < count) {
            shorts = new short[count];
        }
        short[] target = shorts;
        int low = ROUNDER_BITS + (int) lowest;
        int high = ROUNDER_BITS + (int) highest;
        int avoided = Double.isNaN(reserved) ? 0 : ROUNDER_BITS + (int) reserved;
        for (int i = 0; i < count; i++) {
            float sample = row[from + i];
            int bits = Float.floatToRawIntBits(sample + ROUNDER);
            if (bits < low || bits > high || bits == avoided) {
                bits = (int) stored(sample);
            }
            target[i] = (short) bits;
        }
    }
}
