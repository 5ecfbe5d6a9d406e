package org.geofuse.internal.demo;

import java.util.List;
import org.geofuse.internal.demo.Ground.Shape;

/** Writes SYNTHETIC on a lawn, so that no copy of the pixels can pass for a real place. */
final class Lettering {

    /** Each letter is strokes through points, and each point a column from 0 to 4 and a row from 0 to 6. */
    private static final List<List<String>> LETTERS = List.of(
            List.of("413010010213334445361605"),
            List.of("002340", "2326"),
            List.of("06004640"),
            List.of("0040", "2026"),
            List.of("0006", "4046", "0343"),
            List.of("40000646", "0333"),
            List.of("0040", "2026"),
            List.of("1030", "2026", "1636"),
            List.of("4130100105163645"));

    private static final double UNIT = 2.6;
    private static final int ADVANCE = 6;

    private Lettering() {}

    static void write(Ground ground, Spot middle) {
        double length = (LETTERS.size() * ADVANCE - 2) * UNIT;
        ground.build(new Shape(middle, length + 18, 6 * UNIT + 16, 3), 0, Cover.GRASS.times(0.8));
        for (int letter = 0; letter < LETTERS.size(); letter++) {
            Spot corner = middle.moved(letter * ADVANCE * UNIT - length / 2, -3 * UNIT);
            for (String stroke : LETTERS.get(letter)) {
                for (int i = 0; i + 2 < stroke.length(); i += 2) {
                    line(ground, point(corner, stroke, i), point(corner, stroke, i + 2));
                }
            }
        }
    }

    private static Spot point(Spot corner, String stroke, int index) {
        return corner.moved((stroke.charAt(index) - '0') * UNIT, (stroke.charAt(index + 1) - '0') * UNIT);
    }

    private static void line(Ground ground, Spot from, Spot to) {
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        Spot middle = new Spot(from.x() + dx / 2, from.y() + dy / 2, Math.atan2(dy, dx));
        ground.build(new Shape(middle, Math.hypot(dx, dy) + 2, 2, 1), 0, Cover.SAND);
    }
}
