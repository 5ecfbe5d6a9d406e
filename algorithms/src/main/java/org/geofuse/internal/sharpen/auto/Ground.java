package org.geofuse.internal.sharpen.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Window;
import org.geofuse.internal.sharpen.Octave;
import org.geofuse.internal.sharpen.Patch;
import org.geofuse.internal.statistics.Moments;

/**
 * Weighs the sample so that cloud does not set the scene-wide estimates. Typical ground is where the bands explain the
 * PAN; a place loses weight if its detail, or the unexplained part of it, is far stronger than there.
 */
final class Ground {

    /** The multiple of the typical energy at which a place has half its weight. */
    private static final double UNUSUAL = 20;

    private Ground() {}

    /** One plane a patch, from 0 to 1. Energies below {@code noise} count as rounding error. */
    static List<Plane> weights(List<Patch> patches, double noise) {
        List<Octave> octaves = patches.stream().map(Ground::octave).toList();
        double[] imitation = Octave.imitation(octaves, Octave.evenWeights(octaves));
        List<Plane> votes = octaves.stream()
                .map(octave -> octave.votes(imitation, false).addScaled(1e-4f, octave.valid()))
                .toList();
        List<Plane> busy = excess(octaves.stream().map(Octave::energy).toList(), votes, noise);
        List<Plane> misfit = excess(
                octaves.stream().map(octave -> octave.unexplained(imitation)).toList(), votes, noise);
        return IntStream.range(0, patches.size())
                .mapToObj(i -> patches.get(i)
                        .valid()
                        .copy()
                        .divide(busy.get(i).addScaled(1, misfit.get(i)).rescale(1, 1)))
                .toList();
    }

    private static Octave octave(Patch patch) {
        Plane[] bands = new Plane[patch.ms().length];
        Arrays.setAll(bands, b -> Details.of(patch.ms()[b], patch.window()));
        return new Octave(patch.valid(), bands, Details.of(patch.pan(), patch.window()));
    }

    /** The square of each energy over the unusual level, which follows the voters' geometric mean. */
    private static List<Plane> excess(List<Plane> energies, List<Plane> votes, double noise) {
        List<Moments> logs = new ArrayList<>();
        for (int i = 0; i < energies.size(); i++) {
            Plane energy = energies.get(i);
            Plane vote = votes.get(i);
            // Local energies are smooth, so every third row and column says as much as all.
            Window full = energy.window();
            Window sparse = new Window(0, 0, (full.width() + 2) / 3, (full.height() + 2) / 3);
            logs.add(Moments.of(
                    Plane.of(sparse, (x, y) -> vote.rows()[3 * y][3 * x]),
                    Plane.of(sparse, (x, y) -> Math.log(energy.rows()[3 * y][3 * x] + noise))));
        }
        float unusual = (float) (UNUSUAL * Math.exp(Moments.pooled(logs).mean(0)));
        for (Plane energy : energies) {
            energy.rescale(1 / unusual, 0).multiply(energy);
        }
        return energies;
    }
}
