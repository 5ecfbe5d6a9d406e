package org.geofuse.internal.sharpen.auto;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.Method;
import org.geofuse.internal.engine.Model;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.engine.Settings;
import org.geofuse.internal.filter.Kernel;
import org.geofuse.internal.filter.Separable;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Window;
import org.geofuse.internal.sharpen.Patch;
import org.geofuse.internal.sharpen.Scene;
import org.geofuse.internal.sharpen.SensorModel;
import org.geofuse.internal.sharpen.SharpeningMethod;
import org.geofuse.internal.sharpen.Survey;
import org.geofuse.internal.sharpen.auto.LocalRegression.Gains;
import org.geofuse.internal.statistics.Moments;

/** The default method: estimates, without iterating, everything that {@link AutoModel} needs. See docs/auto.md. */
public final class Auto implements SharpeningMethod {

    /** The width of the {@link Bend}, in standard deviations of the PAN. */
    private static final double BEND_WIDTH = 1.5;

    /** Differences below this share of a value are rounding error in single precision. */
    private static final double ROUNDING = 1e-6;

    @Override
    public Method.About about() {
        return new Method.About(
                "auto",
                "Pansharpen",
                "Sharpens a multispectral image with its panchromatic band and keeps its colours, also in bands"
                        + " outside the panchromatic range. Blur, shift, noise and how much detail each band takes at"
                        + " each place are measured from the scene. Choose it unless you have a reason not to.",
                List.of());
    }

    @Override
    public Model<Scene> fit(Survey survey, Settings settings, Report report, Execution execution) {
        SensorModel sensor = survey.sensor();
        Moments moments = survey.moments();
        int pan = survey.bands();
        double noise = Math.pow(roundingError(moments, pan), 2);
        List<Patch> patches = survey.patches();
        List<Integer> indices = IntStream.range(0, patches.size()).boxed().toList();
        List<Plane> weights = Ground.weights(patches, noise);
        Moments brightness = Moments.pooled(indices.stream()
                .map(i -> Moments.of(weights.get(i), patches.get(i).pan()))
                .toList());
        Bend bend = new Bend((float) brightness.mean(0), (float) (BEND_WIDTH * brightness.deviation(0)));

        List<Piece> sample = execution
                .stage(0, 0.5)
                .map(
                        indices,
                        i -> new Piece(patches.get(i).valid(), weights.get(i), details(survey, patches.get(i), bend)));
        LocalRegression regression = LocalRegression.fit(sample, noise);
        List<Gains> gains = execution.stage(0.5, 0.7).map(sample, piece -> regression.gains(piece.details()));
        BandShifts shifts = BandShifts.fit(sample, gains, sensor);

        Separable enlarge = sensor.interpolation(new Kernel.Lanczos(3));
        Response response =
                Response.of(sensor.observation(), enlarge, patches.get(0).window());
        List<Plane[]> residuals = execution
                .stage(0.7, 1)
                .map(indices, i -> shifts.residuals(sample.get(i).details(), gains.get(i)));
        double[] leastNoise = new double[pan];
        Arrays.setAll(leastNoise, b -> 100 * roundingError(moments, b));
        Restoration restoration = Restoration.fit(sample, residuals, leastNoise, response);

        report.section("auto")
                .put("gains", regression.slopes())
                .put("bandShiftsX", scaled(shifts.x(), sensor.x().scale()))
                .put("bandShiftsY", scaled(shifts.y(), sensor.y().scale()))
                .put("noiseRatios", restoration.noiseRatios());
        return new AutoModel(
                bend,
                regression,
                shifts,
                restoration,
                PanDetail.of(response),
                enlarge,
                sensor.interpolation(Kernel.LINEAR));
    }

    private static Details details(Survey survey, Patch patch, Bend bend) {
        Separable observe = survey.sensor().observation();
        Window wider = patch.window().grow(Details.MARGIN);
        Plane bent = observe.apply(bend.applyInPlace(survey.scene().readPan(observe.sourceFor(wider))), wider);
        return Details.around(patch.window(), patch.ms(), patch.pan(), bent);
    }

    private static double roundingError(Moments moments, int variable) {
        return Math.max(1e-15, ROUNDING * Math.hypot(moments.mean(variable), moments.deviation(variable)));
    }

    private static double[] scaled(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }
}
