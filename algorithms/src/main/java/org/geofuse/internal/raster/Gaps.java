package org.geofuse.internal.raster;

import java.util.Arrays;

/** Closes the gaps of a plane from their rim inward. See {@link FilledRaster}. */
public final class Gaps {

    private final float[][] rows;
    private final int width;
    private final boolean[] queued;
    private int[] rim = new int[256];
    private int rimSize;

    private Gaps(Plane plane) {
        rows = plane.rows();
        width = plane.width();
        queued = new boolean[width * rows.length];
    }

    /** Fills in place: from the neighbours up to {@code reach} pixels into a gap, with the fallback beyond. */
    public static void close(Plane plane, int reach, float fallback) {
        Gaps gaps = new Gaps(plane);
        gaps.findRim();
        for (int round = 0; round < reach && gaps.rimSize > 0; round++) {
            gaps.advance();
        }
        for (float[] row : plane.rows()) {
            for (int c = 0; c < row.length; c++) {
                if (Float.isNaN(row[c])) {
                    row[c] = fallback;
                }
            }
        }
    }

    private void findRim() {
        boolean[] knownInColumn = new boolean[width + 2];
        for (int r = 0; r < rows.length; r++) {
            float[] above = rows[Math.max(r - 1, 0)];
            float[] row = rows[r];
            float[] below = rows[Math.min(r + 1, rows.length - 1)];
            for (int c = 0; c < width; c++) {
                knownInColumn[c + 1] = !Float.isNaN(row[c]) || !Float.isNaN(above[c]) || !Float.isNaN(below[c]);
            }
            for (int c = 0; c < width; c++) {
                if (Float.isNaN(row[c]) && (knownInColumn[c] || knownInColumn[c + 1] || knownInColumn[c + 2])) {
                    enqueue(r * width + c);
                }
            }
        }
    }

    private void advance() {
        int[] current = Arrays.copyOf(rim, rimSize);
        float[] values = new float[current.length];
        rimSize = 0;
        for (int i = 0; i < current.length; i++) {
            values[i] = visitNeighbours(current[i] % width, current[i] / width);
        }
        for (int i = 0; i < current.length; i++) {
            rows[current[i] / width][current[i] % width] = values[i];
        }
    }

    /** Returns the mean of the known neighbours, and queues the others for the next round. */
    private float visitNeighbours(int x, int y) {
        double sum = 0;
        int weights = 0;
        for (int r = Math.max(y - 1, 0); r <= Math.min(y + 1, rows.length - 1); r++) {
            for (int c = Math.max(x - 1, 0); c <= Math.min(x + 1, width - 1); c++) {
                float value = rows[r][c];
                if (Float.isNaN(value)) {
                    enqueue(r * width + c);
                } else {
                    int weight = r == y || c == x ? 2 : 1;
                    sum += (double) weight * value;
                    weights += weight;
                }
            }
        }
        return (float) (sum / weights);
    }

    private void enqueue(int index) {
        if (!queued[index]) {
            queued[index] = true;
            if (rimSize == rim.length) {
                rim = Arrays.copyOf(rim, 2 * rimSize);
            }
            rim[rimSize++] = index;
        }
    }
}
