package org.geofuse.internal.statistics;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Picks from samples, the same way every time. */
public final class Samples {

    private Samples() {}

    /** At most so many of the items, at even steps. */
    public static <T> List<T> thin(List<T> items, int most) {
        int count = Math.min(most, items.size());
        return IntStream.range(0, count)
                .mapToObj(i -> items.get((int) ((i + 0.5) * items.size() / count)))
                .toList();
    }

    /** The median, or the fallback if there are no values. */
    public static double median(DoubleStream values, double fallback) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? fallback : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
