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

    private static final double LEAST_GAIN = 0.03;
    private static final double MOST_GAIN = 0.85;
    private static final double LEAST_EXPLAINED = 0.25;
    private static final int LEAST_PIXELS = 64;
    private static final int MOST_PIECES = 13;
    private static final int MOST_STEPS = 10;

    /** The blur's σ as a logarithm, in MS pixels, and the shift in PAN pixels. */
    private record Guess(double logSigma, double dx, double dy) {
        static double logSigmaOf(double gain) {
            return Math.log(Math.sqrt(-2 * Math.log(gain)) / Math.PI);
        }

        double gain() {
            return Math.exp(-0.5 * Math.pow(Math.PI * Math.exp(logSigma), 2));
        }
    }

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
        Separable widest =
                SensorModel.gaussian(pair.x(), pair.y(), LEAST_GAIN / 2).observation();
        int margin = LOW_PASS_RADIUS + searchRadius + 2;
        this.pieces = execution.map(Sample.thin(sample.masks(), MOST_PIECES), mask -> {
            Plane[] details = ms.read(LOW_PASS.sourceFor(mask.window()));
            Arrays.setAll(details, b -> detail(details[b], mask.window()));
            return new Piece(
                    mask, details, pan.read(widest.sourceFor(mask.window().grow(margin)))[0]);
        });
    }

    /** With a gain given, only the shift is measured. */
    Calibration calibrate(Optional<Double> givenGain) {
        SensorModel nominal = SensorModel.gaussian(
                pair.x(), pair.y(), givenGain.orElse(pair.prior().nyquistGain()));
        if (pieces.stream().mapToDouble(piece -> piece.valid.dot(piece.valid)).sum() < LEAST_PIXELS + 8L * bands) {
            return new Calibration(nominal, 0, 0, 0, false);
        }
        Guess claimed = new Guess(Guess.logSigmaOf(givenGain.orElse(0.35)), 0, 0);
        Guess searched = search(claimed);
        Fit fit = refine(claimed, givenGain.isEmpty());
        if (!fit.settled || Math.hypot(searched.dx - fit.guess.dx, searched.dy - fit.guess.dy) > 0.6 * ratio) {
            Fit other = refine(searched, givenGain.isEmpty());
            fit = other.support() > (fit.settled ? MAJORITY : 1) * fit.support() ? other : fit;
        }
        return conclude(fit, givenGain).orElse(new Calibration(nominal, 0, 0, 0, false));
    }

    private Fit refine(Guess start, boolean withBlur) {
        Guess guess = start;
        List<Octave> octaves = observe(guess);
        List<Plane> weights = Octave.evenWeights(octaves);
        boolean settled = false;
        for (int step = 0; step < MOST_STEPS && !settled; step++) {
            weights = reweigh(octaves, weights);
            Guess next = improve(guess, octaves, weights, withBlur);
            double moved =
                    Math.hypot(next.dx - guess.dx, next.dy - guess.dy) + Math.abs(next.logSigma - guess.logSigma);
            guess = next;
            octaves = observe(guess);
            settled = moved < 0.02;
        }
        return new Fit(guess, octaves, weights, settled);
    }

    private Optional<Calibration> conclude(Fit fit, Optional<Double> givenGain) {
        Guess guess = fit.guess;
        List<Octave> octaves = fit.octaves;
        List<Plane> even = Octave.evenWeights(octaves);
        // The votes favour places that fit, so they cannot tell whether the scene does. Even weights understate the
        // fit of a coast, and plain ones that of a cloudy scene.
        double explained = Math.max(
                explained(pooled(i -> octaves.get(i).moments(even.get(i))), bands),
                explained(pooled(i -> octaves.get(i).moments(octaves.get(i).valid())), bands));
        if (explained < LEAST_EXPLAINED) {
            return Optional.empty();
        }
        Separable footprint = SensorModel.areaAverage(
                        pair.x().shifted(guess.dx), pair.y().shifted(guess.dy))
                .observation();
        Moments both = pooled(i -> octaves.get(i).moments(fit.weights.get(i), panDetail(pieces.get(i), footprint)));
        SensorModel sensor = givenGain.isEmpty() && explained(both, bands + 1) > explained(both, bands)
                ? SensorModel.areaAverage(pair.x(), pair.y())
                : SensorModel.gaussian(pair.x(), pair.y(), givenGain.orElse(guess.gain()));
        return Optional.of(new Calibration(sensor, guess.dx, guess.dy, explained, true));
    }

    private List<Plane> reweigh(List<Octave> octaves, List<Plane> weights) {
        double[] imitation = Octave.imitation(octaves, weights);
        return execution.map(octaves, octave -> octave.votes(imitation, true));
    }

    private Guess search(Guess claimed) {
        Separable observation = observation(claimed);
        List<Piece> few = Sample.thin(pieces, 7);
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
        return new Guess(
                claimed.logSigma, columns * pair.x().scale(), rows * pair.y().scale());
    }

    /** Linearizes {@code H x} in the parameters, and takes the combination that correlates best with the bands. */
    private Guess improve(Guess guess, List<Octave> octaves, List<Plane> weights, boolean withBlur) {
        double nudge = ratio / 32;
        double blurNudge = 0.04;
        List<Separable> nudged = new ArrayList<>(List.of(
                observation(new Guess(guess.logSigma, guess.dx + nudge, guess.dy)),
                observation(new Guess(guess.logSigma, guess.dx, guess.dy + nudge))));
        if (withBlur) {
            nudged.add(observation(new Guess(guess.logSigma + blurNudge, guess.dx, guess.dy)));
        }
        Moments moments = pooled(i -> {
            Plane[] changes = nudged.stream()
                    .map(h -> panDetail(pieces.get(i), h)
                            .addScaled(-1, octaves.get(i).pan()))
                    .toArray(Plane[]::new);
            return octaves.get(i).moments(weights.get(i), changes);
        });
        double[] mix = mostCorrelated(moments, 1 + nudged.size());
        if (!(mix[0] > 0)) {
            return guess;
        }
        double reach = searchRadius + 1;
        double logSigma = guess.logSigma;
        if (withBlur) {
            logSigma += clamp(blurNudge * mix[3] / mix[0], 0.4);
            logSigma = Math.max(Guess.logSigmaOf(MOST_GAIN), Math.min(Guess.logSigmaOf(LEAST_GAIN), logSigma));
        }
        return new Guess(
                logSigma,
                clamp(
                        guess.dx + clamp(nudge * mix[1] / mix[0], ratio / 2),
                        reach * pair.x().scale()),
                clamp(
                        guess.dy + clamp(nudge * mix[2] / mix[0], ratio / 2),
                        reach * pair.y().scale()));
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
        Separable observation = observation(guess);
        return execution.map(pieces, piece -> new Octave(piece.valid, piece.details, panDetail(piece, observation)));
    }

    private Separable observation(Guess guess) {
        return SensorModel.gaussian(pair.x().shifted(guess.dx), pair.y().shifted(guess.dy), guess.gain())
                .observation();
    }

    private static Plane panDetail(Piece piece, Separable observation) {
        Window window = piece.valid.window();
        return detail(observation.apply(piece.pan, LOW_PASS.sourceFor(window)), window);
    }

    private static Plane detail(Plane plane, Window window) {
        return plane.crop(window).addScaled(-1, LOW_PASS.apply(plane, window));
    }

    private static double clamp(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }
}
