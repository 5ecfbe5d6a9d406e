package org.geofuse.internal.quality;

/** Counts pairs of grey levels from many threads. */
final class JointHistogram {

    static final int LEVELS = 256;

    private final int[] counts = new int[LEVELS * LEVELS];

    /** Levels are below {@link #LEVELS}, and negative where the pixel is missing. */
    synchronized void add(int[] first, int[] second) {
        for (int i = 0; i < first.length; i++) {
            if (first[i] >= 0) {
                counts[first[i] * LEVELS + second[i]]++;
            }
        }
    }

    /** In bits. */
    synchronized double mutualInformation() {
        double[] rows = new double[LEVELS];
        double[] columns = new double[LEVELS];
        double total = 0;
        for (int i = 0; i < counts.length; i++) {
            rows[i / LEVELS] += counts[i];
            columns[i % LEVELS] += counts[i];
            total += counts[i];
        }
        double sum = 0;
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] > 0) {
                sum += counts[i] * Math.log(counts[i] * total / (rows[i / LEVELS] * columns[i % LEVELS]));
            }
        }
        return sum / total / Math.log(2);
    }
}
