package org.geofuse.internal.frames.model;

import java.io.Serializable;
import org.geofuse.internal.engine.Parameter;
import org.geofuse.internal.filter.Kernel;

/**
 * What turns the result into a frame, besides sampling.
 *
 * @param sigma of a Gaussian, in frame pixels; zero for a plain average over each frame pixel
 */
public record Blur(double sigma) implements Serializable {

    public static final Parameter<Double> NYQUIST_GAIN = Parameter.number(
                    "nyquistGain",
                    "Blur of the frames",
                    "The MTF of the frames at their Nyquist frequency, relative to the result; lower is blurrier and"
                            + " sharpens more. Measured from the frames when left out.",
                    0.1,
                    0.7)
            .asAdvanced();

    static final Blur AREA = new Blur(0);

    static Blur withNyquistGain(double gain) {
        return new Blur(Kernel.Gaussian.withNyquistGain(gain, 1).sigma());
    }

    /** For frame pixels that are {@code ratio} result pixels wide. */
    public Kernel kernel(double ratio) {
        return sigma == 0 ? new Kernel.Box(ratio) : new Kernel.Gaussian(sigma * ratio);
    }

    /** The amplitude that passes at a frequency in cycles a frame pixel. */
    public double response(double fx, double fy) {
        return sigma == 0 ? sinc(fx) * sinc(fy) : Math.exp(-2 * Math.pow(Math.PI * sigma, 2) * (fx * fx + fy * fy));
    }

    private static double sinc(double frequency) {
        return frequency == 0 ? 1 : Math.sin(Math.PI * frequency) / (Math.PI * frequency);
    }
}
