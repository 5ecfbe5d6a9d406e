package org.geofuse.internal.raster;

/**
 * Loops over rows of equal length that the JIT compiles to vector instructions.
 *
 * <p>Java 17 does so only for a short body without branches in which every array has the same index. To combine a row
 * with a shifted one, copy the shifted part with {@link System#arraycopy} first.
 */
public final class Rows {

    private Rows() {}

    /** {@code target += factor · source}. */
    public static void addScaled(float[] target, float factor, float[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }

    /** {@code target += a · b}. */
    public static void addProduct(float[] target, float[] a, float[] b) {
        for (int i = 0; i < target.length; i++) {
            target[i] += a[i] * b[i];
        }
    }

    /** {@code target *= source}. */
    public static void multiply(float[] target, float[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] *= source[i];
        }
    }

    /** {@code target /= source}. */
    public static void divide(float[] target, float[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] /= source[i];
        }
    }

    /** {@code row = gain · row + offset}. */
    public static void rescale(float[] row, float gain, float offset) {
        for (int i = 0; i < row.length; i++) {
            row[i] = gain * row[i] + offset;
        }
    }

    /** {@code target += Σ weights[k] · sources[first + k]}. */
    public static void addCombination(float[] target, float[] weights, float[][] sources, int first) {
        int k = 0;
        for (; k + 4 <= weights.length; k += 4) {
            addFour(target, weights, k, sources, first + k);
        }
        if (k + 2 <= weights.length) {
            addTwo(target, weights[k], sources[first + k], weights[k + 1], sources[first + k + 1]);
            k += 2;
        }
        if (k < weights.length) {
            addScaled(target, weights[k], sources[first + k]);
        }
    }

    /** The sum of products, accumulated in double precision. Sums do not vectorize, so four run side by side. */
    public static double dot(float[] a, float[] b) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 4 <= a.length; i += 4) {
            s0 += (double) a[i] * b[i];
            s1 += (double) a[i + 1] * b[i + 1];
            s2 += (double) a[i + 2] * b[i + 2];
            s3 += (double) a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            s0 += (double) a[i] * b[i];
        }
        return s0 + s1 + s2 + s3;
    }

    private static void addFour(float[] target, float[] weights, int k, float[][] sources, int first) {
        float wa = weights[k];
        float wb = weights[k + 1];
        float wc = weights[k + 2];
        float wd = weights[k + 3];
        float[] a = sources[first];
        float[] b = sources[first + 1];
        float[] c = sources[first + 2];
        float[] d = sources[first + 3];
        for (int i = 0; i < target.length; i++) {
            target[i] += wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
        }
    }

    private static void addTwo(float[] target, float wa, float[] a, float wb, float[] b) {
        for (int i = 0; i < target.length; i++) {
            target[i] += wa * a[i] + wb * b[i];
        }
    }
}
