package org.geofuse.internal.frames.grid;

import java.util.ArrayList;
import java.util.List;
import org.geofuse.internal.raster.Window;

/** The bounded, deterministic samples from which models are fitted. */
public final class Sampling {

    private Sampling() {}

    /** Up to {@code perAxis}² windows of at most the given side, spread evenly over the area without overlap. */
    public static List<Window> patches(Window area, int side, int perAxis) {
        List<Window> patches = new ArrayList<>();
        for (int[] rows : spans(area.y(), area.height(), side, perAxis)) {
            for (int[] columns : spans(area.x(), area.width(), side, perAxis)) {
                patches.add(Window.between(columns[0], rows[0], columns[1], rows[1]));
            }
        }
        return patches;
    }

    /** For reports: four decimals. */
    public static double rounded(double value) {
        return Math.rint(value * 1e4) / 1e4 + 0.0;
    }

    private static List<int[]> spans(int from, int length, int side, int most) {
        int count = (int) Math.min(most, Math.ceil((double) length / side));
        List<int[]> spans = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int start = (int) ((long) length * i / count);
            int room = (int) ((long) length * (i + 1) / count) - start;
            int size = Math.min(side, room);
            int first = from + start + (room - size) / 2;
            spans.add(new int[] {first, first + size});
        }
        return spans;
    }
}
