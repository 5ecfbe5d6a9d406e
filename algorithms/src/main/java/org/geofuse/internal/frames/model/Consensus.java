package org.geofuse.internal.frames.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geofuse.internal.filter.Affine;
import org.geofuse.internal.filter.AxisFilter;
import org.geofuse.internal.filter.Kernel;
import org.geofuse.internal.filter.Separable;
import org.geofuse.internal.frames.grid.Planes;
import org.geofuse.internal.frames.grid.Resampling;
import org.geofuse.internal.frames.stack.Clip;
import org.geofuse.internal.frames.stack.View;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Rows;
import org.geofuse.internal.raster.Window;

/**
 * What most frames agree on over a window of the reference, and how far each can be trusted, pixel by pixel.
 *
 * <p>The frames are compared after smoothing, which hides their aliasing. At each pixel the frame closest to all the
 * others is taken as right: clear views resemble each other, and clouds do not. The frames near it are averaged, and
 * each is weighted by its distance from that mean. Slow differences that remain, such as haze, are subtracted.
 */
public final class Consensus {

    /** The variance that white noise of variance one leaves in {@link #residuals}. */
    static final double NOISE_GAIN = 0.0424;

    private static final double SLOW = 2;

    /** Frames count fully up to this many usual differences from the consensus, and not at all from twice that. */
    private static final float TRUSTED = 2.5f;

    /** A frame that usually differs by more than this many usual differences is cloudy rather than noisy. */
    private static final double LARGEST_TOLERANCE = 2;

    /** Aliasing and misregistration make frames differ at edges, as if by a shift of this part of a pixel. */
    private static final float SLIP = 0.06f;

    /** The same for a value that is all filling. */
    private static final float RIM_SLIP = 1;

    /** A tie, as between just two frames, goes to the earlier frame. */
    private static final float PRECEDENCE = 1e-3f;

    private final Window window;
    private final double[] differences;
    private final List<View> views;
    private final List<Clip> clips;
    private final List<Plane[]> smoothed = new ArrayList<>();
    private final List<Plane> present = new ArrayList<>();

    /** One where a frame's smoothed value owes nothing to filled gaps, falling to nearly zero at their rim. */
    private final List<Plane> complete = new ArrayList<>();

    private final List<Plane> weights = new ArrayList<>();
    private final Plane[] mean;

    public Consensus(List<View> views, double[] differences, Window window) {
        this.window = window;
        this.differences = differences;
        this.views = views;
        clips = views.stream().map(view -> view.clip(window)).toList();
        for (Clip clip : clips) {
            Kernel kernel = new Kernel.Gaussian(Math.max(0.6, clip.map().magnification()));
            smoothed.add(Resampling.sample(clip.bands(), clip.map(), window, kernel));
            present.add(Resampling.sample(clip.weight(), clip.map(), window, kernel));
            Plane steep = present.get(present.size() - 1).copy();
            for (int power = 1; power < 16; power *= 2) {
                steep.multiply(steep.rescale(1, 1e-2f).rescale(1 / 1.01f, 0));
            }
            complete.add(steep);
        }
        List<Plane> chosen = mostCentral();
        Plane[] centre = average(chosen);
        Plane allowance = allowance(centre);
        mean = average(weigh(centre, allowance, chosen));
        weights.addAll(weigh(mean, allowance, chosen));
    }

    /** The frames as they were read, weighted only by their gaps. */
    public List<Clip> delivered() {
        return clips;
    }

    /** The smoothed mean of the trusted frames, without gaps. */
    public Plane[] mean() {
        return mean;
    }

    /** How far a frame is trusted, on the reference's grid, from 0 to 1. */
    Plane trust(int frame) {
        return weights.get(frame).copy().multiply(complete.get(frame));
    }

    Plane presence(int frame) {
        return complete.get(frame);
    }

    /** What is left of a smoothed frame without the mean and its slow differences from it. */
    Plane[] residuals(int frame) {
        Plane[] slow = slowDifferences(frame);
        for (int b = 0; b < slow.length; b++) {
            slow[b].rescale(-1, 0).addScaled(1, smoothed.get(frame)[b]).addScaled(-1, mean[b]);
        }
        return slow;
    }

    /** A frame on its own grid, less its slow differences from the mean, and weighted by trust. */
    public Clip corrected(int frame) {
        Clip clip = clips.get(frame);
        Affine back = clip.map().inverse();
        Plane[] bands = Resampling.sample(slowDifferences(frame), back, clip.window(), Kernel.LINEAR);
        for (int b = 0; b < bands.length; b++) {
            bands[b].rescale(-1, 0).addScaled(1, clip.bands()[b]);
        }
        Plane weight = Resampling.sample(weights.get(frame), back, clip.window(), Kernel.LINEAR);
        return new Clip(bands, weight.multiply(clip.weight()), clip.map());
    }

    private Plane[] slowDifferences(int frame) {
        Plane trust = trust(frame);
        Plane total = Planes.smooth(trust, SLOW);
        Plane[] slow = new Plane[mean.length];
        for (int b = 0; b < slow.length; b++) {
            Plane difference = smoothed.get(frame)[b].copy().addScaled(-1, mean[b]);
            slow[b] = Planes.divide(Planes.smooth(difference.multiply(trust), SLOW), total, 1e-3f);
        }
        return slow;
    }

    /** For each frame, one where it is the present frame with the least distance to the others, else zero. */
    private List<Plane> mostCentral() {
        List<Plane> costs = views.stream().map(view -> new Plane(window)).toList();
        float[] distance = new float[window.width()];
        for (int r = 0; r < window.height(); r++) {
            for (int k = 0; k < views.size(); k++) {
                for (int j = 0; j < k; j++) {
                    squaredDistance(smoothed.get(k), smoothed.get(j), r, distance);
                    // A low power counts how many frames disagree more than by how much.
                    root(distance, 1);
                    root(distance, 0);
                    root(distance, 0);
                    Rows.addProduct(
                            costs.get(k).rows()[r], distance, present.get(j).rows()[r]);
                    Rows.addProduct(
                            costs.get(j).rows()[r], distance, present.get(k).rows()[r]);
                }
            }
        }
        Plane least = Plane.filled(window, Float.MAX_VALUE);
        int[][] best = new int[window.height()][window.width()];
        for (int k = 0; k < views.size(); k++) {
            // A frame is at distance one from itself, so that its own presence does not count against the others.
            Plane cost = costs.get(k).addScaled(1, present.get(k)).rescale(1 + PRECEDENCE * k, 0);
            chooseWhereLess(k, cost, least, best);
        }
        for (int k = 0; k < views.size(); k++) {
            for (int r = 0; r < window.height(); r++) {
                float[] row = costs.get(k).rows()[r];
                for (int c = 0; c < row.length; c++) {
                    row[c] = best[r][c] == k ? 1 : 0;
                }
            }
        }
        return costs;
    }

    private void chooseWhereLess(int frame, Plane cost, Plane least, int[][] best) {
        for (int r = 0; r < window.height(); r++) {
            float[] costs = cost.rows()[r];
            float[] presence = present.get(frame).rows()[r];
            float[] lowest = least.rows()[r];
            for (int c = 0; c < costs.length; c++) {
                float value = presence[c] > 0.5f ? costs[c] : 1e6f * (2 - presence[c]);
                if (value < lowest[c]) {
                    lowest[c] = value;
                    best[r][c] = frame;
                }
            }
        }
    }

    private Plane[] average(List<Plane> factors) {
        Plane total = new Plane(window);
        Plane[] sums = Planes.each(smoothed.get(0), plane -> new Plane(window));
        for (int k = 0; k < views.size(); k++) {
            Plane weight = complete.get(k)
                    .copy()
                    .rescale((float) views.get(k).standing(), 1e-20f)
                    .multiply(factors.get(k));
            total.addScaled(1, weight);
            for (int b = 0; b < sums.length; b++) {
                Planes.addProduct(sums[b], weight, smoothed.get(k)[b]);
            }
        }
        return Planes.each(sums, sum -> Planes.divide(sum, total, 0));
    }

    /** The squared distance that edges nearby excuse. */
    private Plane allowance(Plane[] centre) {
        Plane energy = new Plane(window);
        AxisFilter step = AxisFilter.taps(0, -1, 1);
        for (int b = 0; b < centre.length; b++) {
            float unit = (float) (SLIP / differences[b] / Math.sqrt(centre.length));
            for (Separable slope :
                    List.of(new Separable(step, AxisFilter.IDENTITY), new Separable(AxisFilter.IDENTITY, step))) {
                Plane slopes = Planes.filter(centre[b], slope, window).rescale(unit, 0);
                Planes.addProduct(energy, slopes, slopes);
            }
        }
        return Planes.smooth(energy, 1.5);
    }

    private List<Plane> weigh(Plane[] centre, Plane allowance, List<Plane> chosen) {
        List<Plane> result = new ArrayList<>();
        for (int k = 0; k < views.size(); k++) {
            float usual =
                    (float) Math.pow(Math.min(LARGEST_TOLERANCE, views.get(k).tolerance()), 2);
            Plane weight = new Plane(window);
            for (int r = 0; r < window.height(); r++) {
                squaredDistance(smoothed.get(k), centre, r, weight.rows()[r]);
                taper(
                        weight.rows()[r],
                        usual,
                        allowance.rows()[r],
                        present.get(k).rows()[r],
                        chosen.get(k).rows()[r]);
            }
            result.add(weight);
        }
        return result;
    }

    /** Turns squared distances into weights, which are at least the floor. */
    private static void taper(float[] row, float usual, float[] allowance, float[] presence, float[] floor) {
        for (int c = 0; c < row.length; c++) {
            float slip = 1 + RIM_SLIP / SLIP * (1 - presence[c]);
            float excess = (row[c] / (TRUSTED * TRUSTED * (usual + slip * slip * allowance[c])) - 1) / 3;
            row[c] = excess <= 0 || floor[c] > 0 ? 1 : excess >= 1 ? 0 : (1 - excess) * (1 - excess);
        }
    }

    /** The mean over the bands, in usual differences. */
    private void squaredDistance(Plane[] first, Plane[] second, int row, float[] result) {
        Arrays.fill(result, 0);
        for (int b = 0; b < first.length; b++) {
            float factor = (float) (1 / (differences[b] * differences[b] * first.length));
            addSquaredDifference(result, factor, first[b].rows()[row], second[b].rows()[row]);
        }
    }

    private static void addSquaredDifference(float[] sum, float factor, float[] first, float[] second) {
        for (int c = 0; c < sum.length; c++) {
            float difference = first[c] - second[c];
            sum[c] += factor * difference * difference;
        }
    }

    private static void root(float[] row, float added) {
        for (int c = 0; c < row.length; c++) {
            row[c] = (float) Math.sqrt(row[c] + added);
        }
    }
}
