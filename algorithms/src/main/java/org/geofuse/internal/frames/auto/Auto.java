package org.geofuse.internal.frames.auto;

import java.util.Arrays;
import java.util.List;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.Model;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.engine.Settings;
import org.geofuse.internal.filter.Affine;
import org.geofuse.internal.frames.Frame;
import org.geofuse.internal.frames.FrameMethod;
import org.geofuse.internal.frames.grid.Sampling;
import org.geofuse.internal.frames.model.Blur;
import org.geofuse.internal.frames.model.Calibration;
import org.geofuse.internal.frames.model.Spectrum;
import org.geofuse.internal.frames.register.Motion;
import org.geofuse.internal.frames.stack.Stack;
import org.geofuse.internal.frames.stack.Stacker;
import org.geofuse.internal.raster.Window;
import org.geofuse.internal.statistics.LeastSquares;

/** The default: all frames are solved for at once, with every weight estimated from the frames themselves. */
public final class Auto implements FrameMethod {

    /** Shifts that vary by about a tenth of a pixel give this spread. */
    private static final double LEAST_SPREAD = 0.3;

    /** A prior that follows the edges is firmer on flat ground, so it needs less weight than a uniform one. */
    private static final double ADAPTED = 0.8;

    /** A frequency just beyond the frames' Nyquist frequency, in cycles a frame pixel. */
    private static final double BEYOND = 0.6;

    @Override
    public About about() {
        return new About(
                "auto",
                "Super-resolve several frames",
                "Builds one finer image from two or more frames of a place, each with its panchromatic band if there"
                        + " is one. Registers the frames, matches their brightness, weights out cloud, gaps and change,"
                        + " and measures blur and noise, so there is nothing to tune.",
                List.of(SCALE, Motion.PARAMETER, Stacker.BAND, Blur.NYQUIST_GAIN));
    }

    @Override
    public int fewestFrames() {
        return 2;
    }

    @Override
    public Model<List<Frame>> fit(List<Frame> frames, Settings settings, Report report, Execution execution) {
        int scale = settings.get(SCALE);
        report.put("scale", scale);
        Stacker stacker = new Stacker(frames, report);
        Stack stack = stacker.fit(about().name(), fewestFrames(), "auto", settings, execution.stage(0, 0.6));
        Window reference = frames.get(0).bounds();
        Calibration calibration = Calibration.fit(
                stack.views(frames), stack.differences(), reference, scale, settings, execution.stage(0.6, 1));
        calibration.describe(report, stack);

        double[] worth = new double[stack.members().size()];
        for (int k = 0; k < worth.length; k++) {
            worth[k] = calibration.weights()[k] * calibration.clearShares()[k];
            stacker.note(
                    stack.members().get(k),
                    "clearShare",
                    Sampling.rounded(calibration.clearShares()[k]));
            stacker.note(stack.members().get(k), "weight", Sampling.rounded(worth[k]));
        }
        double total = Math.max(1, Arrays.stream(worth).sum());
        double[] smoothing = calibration.spectra().stream()
                .mapToDouble(spectrum -> ADAPTED * spectrum.smoothing(calibration.blur(), total))
                .toArray();
        report.put("priorWeight", smoothing);
        judge(spread(stack, worth, reference), total, calibration, report);
        return new Reconstruction(
                stack,
                calibration,
                scale,
                smoothing,
                calibration.spectra().get(0).roughness());
    }

    /** From 0, when all frames sample the same points, to 1, when their shifts cancel the aliasing on both axes. */
    private static double spread(Stack stack, double[] worth, Window reference) {
        List<Window> places = Sampling.patches(reference, 1, 9);
        double total = Arrays.stream(worth).sum() + 1e-9;
        double alike = 0;
        for (Window place : places) {
            double[] sums = new double[4];
            for (int k = 0; k < worth.length; k++) {
                Affine shift = stack.members().get(k).map().upright(1, place);
                sums[0] += worth[k] * Math.cos(2 * Math.PI * shift.x0());
                sums[1] += worth[k] * Math.sin(2 * Math.PI * shift.x0());
                sums[2] += worth[k] * Math.cos(2 * Math.PI * shift.y0());
                sums[3] += worth[k] * Math.sin(2 * Math.PI * shift.y0());
            }
            alike += LeastSquares.dot(sums, sums) / (2 * total * total);
        }
        return Math.max(0, 1 - alike / places.size());
    }

    private static void judge(double spread, double frames, Calibration calibration, Report report) {
        report.put("shiftSpread", Sampling.rounded(spread));
        Spectrum spectrum = calibration.spectra().get(0);
        double beyond = spectrum.power(BEYOND, 0) * Math.pow(calibration.blur().response(BEYOND, 0), 2);
        if (spread < LEAST_SPREAD) {
            report.warn("The frames sample nearly the same points, so their shifts can add little detail. The result"
                    + " is mostly a cleaner, deblurred enlargement.");
        } else if (spread * frames * beyond < 2 * spectrum.noise()) {
            report.warn("The frames differ more by noise and change than by their shifts, so these can add little"
                    + " detail, as is usual when a provider has resampled them to one grid. The result is mostly a"
                    + " cleaner, deblurred enlargement.");
        }
    }
}
