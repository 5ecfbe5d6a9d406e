package org.geofuse.internal.sharpen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.filter.Separable;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;
import org.geofuse.internal.statistics.LeastSquares;
import org.geofuse.internal.statistics.Moments;

/**
 * Finds the blur and shift for which the detail of {@code H x} is best explained by a linear fit on the detail of the
 * bands: a search over whole MS pixels, then Gauss-Newton steps on the correlation.
 */
final class Calibrator {

    private static final Separable LOW_PASS = Separable.gaussian(1.5);
    private static final int LOW_PASS_RADIUS = 5;

    /** The largest shift that is sure to be found, in PAN pixels. */
    private static final double SEARCH_RANGE = 5;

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

    private record Piece(Plane weights, Plane[] details, Plane pan) {}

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
        this.pieces = temper(execution.map(Sample.thin(sample.masks(), MOST_PIECES), mask -> {
            Plane[] details = ms.read(LOW_PASS.sourceFor(mask.window()));
            Arrays.setAll(details, b -> detail(details[b], mask.window()));
            return new Piece(
                    mask, details, pan.read(widest.sourceFor(mask.window().grow(margin)))[0]);
        }));
    }

    /** With a gain given, only the shift is measured. */
    Calibration calibrate(Optional<Double> givenGain) {
        double nominalGain = givenGain.orElse(pair.prior().nyquistGain());
        SensorModel nominal = SensorModel.gaussian(pair.x(), pair.y(), nominalGain);
        double pixels = pieces.stream()
                .flatMap(piece -> Arrays.stream(piece.weights.rows()))
                .mapToLong(Calibrator::countPositive)
                .sum();
        if (pixels < LEAST_PIXELS + 8L * bands) {
            return new Calibration(nominal, 0, 0, 0, false);
        }
        double start = Guess.logSigmaOf(givenGain.orElse(0.35));
        Guess guess = search(start);
        for (int step = 0; step < MOST_STEPS; step++) {
            Guess next = improve(guess, givenGain.isEmpty());
            double moved =
                    Math.hypot(next.dx - guess.dx, next.dy - guess.dy) + Math.abs(next.logSigma - guess.logSigma);
            guess = next;
            if (moved < 0.03) {
                break;
            }
        }
        Separable gaussian = observation(guess);
        Separable footprint = SensorModel.areaAverage(
                        pair.x().shifted(guess.dx), pair.y().shifted(guess.dy))
                .observation();
        Moments both = moments(piece -> new Plane[] {panDetail(piece, gaussian), panDetail(piece, footprint)});
        boolean areaAverage = givenGain.isEmpty() && explained(both, bands + 1) > explained(both, bands);
        double explained = explained(both, areaAverage ? bands + 1 : bands);
        if (explained < LEAST_EXPLAINED) {
            return new Calibration(nominal, 0, 0, explained, false);
        }
        SensorModel sensor = areaAverage
                ? SensorModel.areaAverage(pair.x(), pair.y())
                : SensorModel.gaussian(pair.x(), pair.y(), givenGain.orElse(guess.gain()));
        return new Calibration(sensor, guess.dx, guess.dy, explained, true);
    }

    /**
     * Lowers the weight of very busy places. Otherwise a few cloud edges or vehicles, which move between the PAN's and
     * the bands' exposures, would decide the shift for the ground.
     */
    private List<Piece> temper(List<Piece> plain) {
        Moments moments = Moments.pooled(plain.stream()
                .map(piece -> Moments.of(piece.weights, piece.details))
                .toList());
        List<Piece> tempered = new ArrayList<>();
        for (Piece piece : plain) {
            Window window = piece.weights.window();
            Plane energy = new Plane(window);
            for (int b = 0; b < bands; b++) {
                if (moments.variance(b) > 0) {
                    Plane scaled = piece.details[b].copy().rescale((float) (1 / moments.deviation(b)), 0);
                    energy.addScaled(1f / bands, scaled.multiply(scaled));
                }
            }
            Plane local = LOW_PASS.apply(Raster.of(energy).mirrored(), window)[0].rescale(1, 0.25f);
            tempered.add(new Piece(piece.weights.copy().divide(local), piece.details, piece.pan));
        }
        return tempered;
    }

    private Guess search(double logSigma) {
        Separable observation = observation(new Guess(logSigma, 0, 0));
        int side = 2 * searchRadius + 1;
        List<List<Moments>> byPiece = execution.map(Sample.thin(pieces, 5), piece -> {
            Window wider = piece.weights.window().grow(searchRadius);
            Plane detail = detail(observation.apply(piece.pan, LOW_PASS.sourceFor(wider)), wider);
            List<Moments> byShift = new ArrayList<>();
            for (int i = 0; i < side * side; i++) {
                byShift.add(moments(piece, detail.translate(searchRadius - i % side, searchRadius - i / side)));
            }
            return byShift;
        });
        Guess best = new Guess(logSigma, 0, 0);
        double bestExplained = 0;
        for (int i = 0; i < side * side; i++) {
            int index = i;
            double explained = explained(
                    Moments.pooled(byPiece.stream().map(all -> all.get(index)).toList()), bands);
            if (explained > bestExplained) {
                bestExplained = explained;
                int columns = i % side - searchRadius;
                int rows = i / side - searchRadius;
                best = new Guess(
                        logSigma, columns * pair.x().scale(), rows * pair.y().scale());
            }
        }
        return best;
    }

    /** Linearizes {@code H x} in the parameters, and takes the combination that correlates best with the bands. */
    private Guess improve(Guess guess, boolean withBlur) {
        double nudge = ratio / 32;
        double blurNudge = 0.04;
        List<Separable> observations = new ArrayList<>(List.of(
                observation(guess),
                observation(new Guess(guess.logSigma, guess.dx + nudge, guess.dy)),
                observation(new Guess(guess.logSigma, guess.dx, guess.dy + nudge))));
        if (withBlur) {
            observations.add(observation(new Guess(guess.logSigma + blurNudge, guess.dx, guess.dy)));
        }
        Moments moments = moments(piece -> {
            Plane[] planes = observations.stream().map(h -> panDetail(piece, h)).toArray(Plane[]::new);
            for (int i = 1; i < planes.length; i++) {
                planes[i].addScaled(-1, planes[0]);
            }
            return planes;
        });
        double[] mix = mostCorrelated(moments, observations.size());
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

    private Moments moments(Function<Piece, Plane[]> afterBands) {
        return Moments.pooled(execution.map(pieces, piece -> moments(piece, afterBands.apply(piece))));
    }

    private Moments moments(Piece piece, Plane... afterBands) {
        Plane[] variables = Arrays.copyOf(piece.details, bands + afterBands.length);
        System.arraycopy(afterBands, 0, variables, bands, afterBands.length);
        return Moments.of(piece.weights, variables);
    }

    private Separable observation(Guess guess) {
        return SensorModel.gaussian(pair.x().shifted(guess.dx), pair.y().shifted(guess.dy), guess.gain())
                .observation();
    }

    private static Plane panDetail(Piece piece, Separable observation) {
        Window window = piece.weights.window();
        return detail(observation.apply(piece.pan, LOW_PASS.sourceFor(window)), window);
    }

    private static Plane detail(Plane plane, Window window) {
        return plane.crop(window).addScaled(-1, LOW_PASS.apply(plane, window));
    }

    private static long countPositive(float[] row) {
        long count = 0;
        for (float value : row) {
            count += value > 0 ? 1 : 0;
        }
        return count;
    }

    private static double clamp(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }
}
