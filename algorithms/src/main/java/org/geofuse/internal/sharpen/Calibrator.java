package org.geofuse.internal.sharpen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.filter.Separable;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;
import org.geofuse.internal.statistics.LeastSquares;
import org.geofuse.internal.statistics.Moments;
import org.geofuse.internal.statistics.Samples;

/**
 * Finds the blur and shift for which the detail of {@code H x} is best explained by a linear fit on the detail of the
 * bands: a search over whole MS pixels, then Gauss-Newton steps on the correlation, reweighted by {@link Octave#votes}.
 */
final class Calibrator {

    private static final Separable LOW_PASS = Separable.gaussian(1.5);
    private static final int LOW_PASS_RADIUS = 5;

    /** The largest shift that is sure to be found, in PAN pixels. */
    private static final double SEARCH_RANGE = 5;

    /** How many times the support a distant shift needs to beat one near the georeferencing; cloud often has more. */
    private static final double MAJORITY = 8;

    /** A provider's sharpening is believed only if it seems at least this strong. */
    private static final double LEAST_ENHANCEMENT = 0.02;

    private static final double LEAST_EXPLAINED = 0.25;
    private static final int LEAST_PIXELS = 64;
    private static final int MOST_PIECES = 13;
    private static final int MOST_STEPS = 10;

    /** The longest step, in nudges: about as far as the linearization holds. */
    private static final int MOST_NUDGES = 16;

    /** The details of the bands, and the PAN at full resolution around them. */
    private record Piece(Plane valid, Plane[] details, Plane pan) {}

    private record Fit(Guess guess, List<Octave> octaves, List<Plane> weights, boolean settled) {
        /** How many places agree. */
        double support() {
            double[] imitation = Octave.imitation(octaves, weights);
            return octaves.stream()
                    .mapToDouble(octave -> octave.votes(imitation, false).dot(octave.valid()))
                    .sum();
        }
    }

    private final Pair pair;
    private final Execution execution;
    private final int bands;
    private final double ratio;
    private final int searchRadius;
    private final List<Piece> pieces;

    /** The rasters are those of the pair, without gaps or edges. */
    Calibrator(Pair pair, Raster pan, Raster ms, Sample sample, Execution execution) {
        this.pair = pair;
        this.execution = execution;
        this.bands = ms.bands();
        this.ratio = Math.sqrt(pair.x().scale() * pair.y().scale());
        this.searchRadius = (int) Math.max(1, Math.ceil(SEARCH_RANGE / ratio - 0.5));
        Separable widest = Guess.WIDEST.observation(pair);
        int margin = LOW_PASS_RADIUS + searchRadius + 2;
        this.pieces = execution.map(Samples.thin(sample.masks(), MOST_PIECES), mask -> {
            Plane[] details = ms.read(LOW_PASS.sourceFor(mask.window()));
            Arrays.setAll(details, b -> detail(details[b], mask.window()));
            return new Piece(
                    mask, details, pan.read(widest.sourceFor(mask.window().grow(margin)))[0]);
        });
    }

    /** With a gain given, only the shift is measured. */
    Calibration calibrate(Optional<Double> givenGain) {
        double nominalGain = givenGain.orElse(pair.prior().nyquistGain());
        Calibration nominal = new Calibration(SensorModel.gaussian(pair.x(), pair.y(), nominalGain), 0, 0, 0, 0, false);
        if (pieces.stream().mapToDouble(piece -> piece.valid.dot(piece.valid)).sum() < LEAST_PIXELS + 8L * bands) {
            return nominal;
        }
        int free = givenGain.isPresent() ? Guess.SHIFT : Guess.ALL;
        Guess claimed = new Guess(0, 0, Math.log(givenGain.orElse(0.35)), 0);
        Guess searched = search(claimed);
        Fit fit = refine(claimed, free);
        if (!fit.settled || searched.shiftFrom(fit.guess) > 0.6 * ratio) {
            Fit other = refine(searched, free);
            fit = other.support() > (fit.settled ? MAJORITY : 1) * fit.support() ? other : fit;
        }
        double explained = explained(fit.octaves);
        if (explained < LEAST_EXPLAINED) {
            return nominal;
        }
        Guess guess = fit.guess;
        if (givenGain.isEmpty() && isAreaAverage(fit)) {
            return new Calibration(
                    SensorModel.areaAverage(pair.x(), pair.y()), 0, guess.dx(), guess.dy(), explained, true);
        }
        SensorModel sensor = SensorModel.enhanced(pair.x(), pair.y(), guess.gain(), guess.enhancement());
        return new Calibration(sensor, guess.enhancement(), guess.dx(), guess.dy(), explained, true);
    }

    private Fit refine(Guess start, int free) {
        Guess guess = start;
        List<Octave> octaves = observe(guess);
        List<Plane> weights = Octave.evenWeights(octaves);
        boolean settled = false;
        for (int step = 0; step < MOST_STEPS && !settled; step++) {
            weights = reweigh(octaves, weights);
            Guess next = improve(guess, octaves, weights, free);
            settled = next.distanceFrom(guess) < 0.02;
            guess = next;
            octaves = observe(guess);
        }
        return new Fit(guess, octaves, weights, settled);
    }

    /**
     * The votes favour places that fit, so they cannot tell whether the scene does. Even weights understate the fit of
     * a coast and plain ones that of a cloudy scene, so the better of those two counts.
     */
    private double explained(List<Octave> octaves) {
        List<Plane> even = Octave.evenWeights(octaves);
        return Math.max(
                explained(pooled(i -> octaves.get(i).moments(even.get(i))), bands),
                explained(pooled(i -> octaves.get(i).moments(octaves.get(i).valid())), bands));
    }

    private boolean isAreaAverage(Fit fit) {
        Separable footprint = SensorModel.areaAverage(
                        pair.x().shifted(fit.guess.dx()), pair.y().shifted(fit.guess.dy()))
                .observation();
        Moments both = pooled(i -> fit.octaves.get(i).moments(fit.weights.get(i), panDetail(pieces.get(i), footprint)));
        return explained(both, bands + 1) > explained(both, bands);
    }

    private List<Plane> reweigh(List<Octave> octaves, List<Plane> weights) {
        double[] imitation = Octave.imitation(octaves, weights);
        return execution.map(octaves, octave -> octave.votes(imitation, true));
    }

    private Guess search(Guess claimed) {
        Separable observation = claimed.observation(pair);
        List<Piece> few = Samples.thin(pieces, 7);
        List<Plane> details = execution.map(few, piece -> {
            Window wider = piece.valid.window().grow(searchRadius);
            return detail(observation.apply(piece.pan, LOW_PASS.sourceFor(wider)), wider);
        });
        int side = 2 * searchRadius + 1;
        List<Double> scores =
                execution.map(IntStream.range(0, side * side).boxed().toList(), index -> {
                    List<Octave> octaves = new ArrayList<>();
                    for (int i = 0; i < few.size(); i++) {
                        Plane moved =
                                details.get(i).translate(searchRadius - index % side, searchRadius - index / side);
                        Piece piece = few.get(i);
                        octaves.add(new Octave(piece.valid, piece.details, moved.crop(piece.valid.window())));
                    }
                    List<Plane> weights = Octave.evenWeights(octaves);
                    return explained(
                            Moments.pooled(IntStream.range(0, few.size())
                                    .mapToObj(i -> octaves.get(i).moments(weights.get(i)))
                                    .toList()),
                            bands);
                });
        int best = side * side / 2;
        for (int index = 0; index < scores.size(); index++) {
            best = scores.get(index) > scores.get(best) ? index : best;
        }
        int columns = best % side - searchRadius;
        int rows = best / side - searchRadius;
        return claimed.plus(
                new double[] {columns * pair.x().scale(), rows * pair.y().scale(), 0, 0});
    }

    /** Linearizes {@code H x} in the parameters, and takes the combination that correlates best with the bands. */
    private Guess improve(Guess guess, List<Octave> octaves, List<Plane> weights, int free) {
        double[] nudges = Guess.nudges(ratio);
        List<Separable> nudged = new ArrayList<>();
        for (int k = 0; k < free; k++) {
            double[] step = new double[Guess.ALL];
            step[k] = nudges[k];
            nudged.add(guess.plus(step).observation(pair));
        }
        Moments moments = pooled(i -> {
            Plane[] changes = nudged.stream()
                    .map(h -> panDetail(pieces.get(i), h)
                            .addScaled(-1, octaves.get(i).pan()))
                    .toArray(Plane[]::new);
            return octaves.get(i).moments(weights.get(i), changes);
        });
        double[] mix = mostCorrelated(moments, 1 + free);
        if (free == Guess.ALL && guess.enhancement() == 0 && mix[Guess.ALL] < LEAST_ENHANCEMENT / nudges[3] * mix[0]) {
            mix = mostCorrelated(moments, 1 + Guess.SHIFT_AND_BLUR);
        }
        double[] step = new double[Guess.ALL];
        for (int k = 0; k < mix.length - 1 && mix[0] > 0; k++) {
            step[k] = nudges[k] * Math.max(-MOST_NUDGES, Math.min(MOST_NUDGES, mix[k + 1] / mix[0]));
        }
        return guess.plus(step).bounded((searchRadius + 1) * ratio);
    }

    /**
     * Regresses the bands' best imitation of the PAN's detail on the variables after the bands. One round only: run to
     * the end, it would find the best of all combinations, which need not be near the present guess.
     */
    private double[] mostCorrelated(Moments moments, int count) {
        double[] imitation =
                LeastSquares.solve(moments.covarianceMatrix(0, bands), moments.covariances(bands, 0, bands));
        double[] withImitation = new double[count];
        Arrays.setAll(withImitation, i -> LeastSquares.dot(imitation, moments.covariances(bands + i, 0, bands)));
        return LeastSquares.solve(moments.covarianceMatrix(bands, bands + count), withImitation);
    }

    private double explained(Moments moments, int variable) {
        double[] withBands = moments.covariances(variable, 0, bands);
        double[] fit = LeastSquares.solve(moments.covarianceMatrix(0, bands), withBands);
        return moments.variance(variable) > 0 ? LeastSquares.dot(fit, withBands) / moments.variance(variable) : 0;
    }

    private Moments pooled(IntFunction<Moments> ofPiece) {
        return Moments.pooled(
                execution.map(IntStream.range(0, pieces.size()).boxed().toList(), ofPiece::apply));
    }

    private List<Octave> observe(Guess guess) {
        Separable observation = guess.observation(pair);
        return execution.map(pieces, piece -> new Octave(piece.valid, piece.details, panDetail(piece, observation)));
    }

    private static Plane panDetail(Piece piece, Separable observation) {
        Window window = piece.valid.window();
        return detail(observation.apply(piece.pan, LOW_PASS.sourceFor(window)), window);
    }

    private static Plane detail(Plane plane, Window window) {
        return plane.crop(window).addScaled(-1, LOW_PASS.apply(plane, window));
    }
}
