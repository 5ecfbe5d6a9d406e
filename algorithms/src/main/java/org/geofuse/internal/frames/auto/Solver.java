package org.geofuse.internal.frames.auto;

import java.util.Arrays;
import java.util.List;
import org.geofuse.internal.frames.model.Observation;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Rows;
import org.geofuse.internal.raster.Window;

/**
 * Minimizes {@code Σ_k ‖H_k x − y_k‖²_W + Σ stiffness · (difference of neighbours)²} over a window, by conjugate
 * gradients. Its planes are reused from one call to the next.
 */
final class Solver {

    private final List<Observation> observations;
    private final Window window;
    private final Plane residual;
    private final Plane direction;
    private final Plane product;

    /** Between each pixel and the one to its right, and the one below it. */
    private final Plane stiffnessX;

    private final Plane stiffnessY;
    private final float[] flow;
    private final float[] moved;
    private final float[] sums;

    Solver(List<Observation> observations, Window window) {
        this.observations = observations;
        this.window = window;
        residual = new Plane(window);
        direction = new Plane(window);
        product = new Plane(window);
        stiffnessX = new Plane(window);
        stiffnessY = new Plane(window);
        flow = new float[window.width()];
        moved = new float[window.width()];
        sums = new float[window.width()];
    }

    void setStiffness(float factor, Edges edges) {
        for (int r = 0; r < window.height(); r++) {
            scaled(stiffnessX.rows()[r], factor, edges.across().rows()[r]);
            scaled(stiffnessY.rows()[r], factor, edges.down().rows()[r]);
            stiffnessX.rows()[r][window.width() - 1] = 0;
        }
    }

    /** Improves the image in place. The right side is {@code Σ_k H_kᵀ W y_k}. */
    void improve(Plane image, Plane right, int iterations) {
        multiply(image);
        for (int r = 0; r < window.height(); r++) {
            System.arraycopy(right.rows()[r], 0, residual.rows()[r], 0, window.width());
            Rows.addScaled(residual.rows()[r], -1, product.rows()[r]);
        }
        direction.paste(residual);
        double size = dot(residual, residual);
        double negligible = 1e-12 * size;
        for (int i = 0; i < iterations && size > negligible; i++) {
            multiply(direction);
            double curvature = dot(direction, product);
            if (!(curvature > 0)) {
                break;
            }
            float step = (float) (size / curvature);
            double next = dot(residual.addScaled(-step, product), residual);
            for (int r = 0; r < window.height(); r++) {
                advance(image.rows()[r], step, direction.rows()[r], (float) (next / size), residual.rows()[r]);
            }
            size = next;
        }
    }

    private void multiply(Plane image) {
        float[][] rows = image.rows();
        float[][] out = product.rows();
        int last = window.width() - 1;
        for (int r = 0; r < rows.length; r++) {
            System.arraycopy(rows[r], 1, moved, 0, last);
            pull(flow, stiffnessX.rows()[r], moved, rows[r]);
            System.arraycopy(flow, 0, moved, 1, last);
            moved[0] = 0;
            difference(out[r], moved, flow);
            if (r > 0) {
                pull(flow, stiffnessY.rows()[r - 1], rows[r], rows[r - 1]);
                Rows.addScaled(out[r], 1, flow);
                Rows.addScaled(out[r - 1], -1, flow);
            }
        }
        for (Observation observation : observations) {
            observation.addNormal(image, product);
        }
    }

    /** Summed down the columns first, which vectorizes. */
    private double dot(Plane first, Plane second) {
        Arrays.fill(sums, 0);
        for (int r = 0; r < window.height(); r++) {
            Rows.addProduct(sums, first.rows()[r], second.rows()[r]);
        }
        double total = 0;
        for (float sum : sums) {
            total += sum;
        }
        return total;
    }

    private static void pull(float[] flow, float[] stiffness, float[] to, float[] from) {
        for (int c = 0; c < flow.length; c++) {
            flow[c] = stiffness[c] * (to[c] - from[c]);
        }
    }

    private static void difference(float[] result, float[] first, float[] second) {
        for (int c = 0; c < result.length; c++) {
            result[c] = first[c] - second[c];
        }
    }

    private static void scaled(float[] result, float factor, float[] source) {
        for (int c = 0; c < result.length; c++) {
            result[c] = factor * source[c];
        }
    }

    private static void advance(float[] image, float step, float[] direction, float keep, float[] residual) {
        for (int c = 0; c < image.length; c++) {
            float along = direction[c];
            image[c] += step * along;
            direction[c] = residual[c] + keep * along;
        }
    }
}
