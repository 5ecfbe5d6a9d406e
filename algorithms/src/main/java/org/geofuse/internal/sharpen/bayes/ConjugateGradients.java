package org.geofuse.internal.sharpen.bayes;

import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Window;

/** Matrix-free, preconditioned conjugate gradients over a stack of planes. Keeps its work space; not thread-safe. */
final class ConjugateGradients {

    /** A symmetric positive definite system {@code A y = φ}. Each method overwrites its result. */
    interface Equations {
        void residual(Plane[] image, Plane[] result);

        void multiply(Plane[] image, Plane[] result);

        /** Multiplies by a symmetric positive definite approximation of the inverse of A. */
        void precondition(Plane[] residual, Plane[] result);
    }

    private final Plane[] residual;
    private final Plane[] direction;
    private final Plane[] work;

    ConjugateGradients(Window window, int bands) {
        residual = Stacks.zeros(window, bands);
        direction = Stacks.zeros(window, bands);
        work = Stacks.zeros(window, bands);
    }

    /**
     * Improves the image in place, until the preconditioned squared residual per unknown is below the tolerance. When A
     * is a precision matrix, that is about the squared error as a share of the posterior variance.
     */
    void solve(Equations equations, Plane[] image, double tolerance, int mostSteps) {
        double enough = tolerance * image.length * (double) image[0].window().area();
        equations.residual(image, residual);
        equations.precondition(residual, direction);
        double energy = Stacks.dot(residual, direction);
        for (int step = 0; step < mostSteps && energy > enough; step++) {
            equations.multiply(direction, work);
            double curvature = Stacks.dot(direction, work);
            if (!(curvature > 0)) {
                return; // Only rounding is left.
            }
            float length = (float) (energy / curvature);
            for (int b = 0; b < image.length; b++) {
                image[b].addScaled(length, direction[b]);
                residual[b].addScaled(-length, work[b]);
            }
            equations.precondition(residual, work);
            double previous = energy;
            energy = Stacks.dot(residual, work);
            if (energy > enough) {
                turn((float) (energy / previous));
            }
        }
    }

    /** {@code direction = work + memory · direction}, by exchanging the two. */
    private void turn(float memory) {
        for (int b = 0; b < direction.length; b++) {
            Plane next = work[b].addScaled(memory, direction[b]);
            work[b] = direction[b];
            direction[b] = next;
        }
    }
}
