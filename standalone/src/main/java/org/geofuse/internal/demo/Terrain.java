package org.geofuse.internal.demo;

import static org.geofuse.internal.demo.Noise.rough;
import static org.geofuse.internal.demo.Noise.smooth;
import static org.geofuse.internal.demo.Noise.step;

/** Everything flat: fields, gardens, streets, the beach, the river and the sea. */
final class Terrain {

    /** How far inland the beach and the dunes reach. */
    private static final double DUNES = 44;

    private static final Cover FOREST_FLOOR = Cover.of(0x34462E, 0.20);
    private static final Cover RIVER = Cover.of(0x35605F, 0.025);
    private static final Cover SHALLOWS = Cover.of(0x4FA5A0, 0.02);
    private static final Cover SEA = Cover.of(0x23738A, 0.012);
    private static final Cover DEEP_SEA = Cover.of(0x1A4D6E, 0.008);

    private Terrain() {}

    static void paintRow(Ground ground, int y) {
        for (int x = 0; x < Site.BOUNDS.width(); x++) {
            double offshore = Site.offshore(x, y);
            double fromRiver = Site.fromRiver(x, y);
            double ragged = rough(x / 26.0, y / 26.0, 31);
            double depth = offshore + 4 * ragged;
            if (depth < 2) {
                paintLand(ground, x, y, depth, fromRiver, ragged);
            }
            if (depth > -2) {
                ground.blend(x, y, sea(x, y, depth, fromRiver, ragged), step(-2, 2, depth));
            }
            if (depth > -DUNES / 2 || fromRiver < 2) {
                ground.take(x, y);
            }
            if (offshore < -DUNES) {
                paintStreets(ground, x, y, offshore, fromRiver);
            }
        }
    }

    private static void paintLand(Ground ground, int x, int y, double depth, double fromRiver, double ragged) {
        double u = Site.u(x, y);
        double v = Site.v(x, y);
        double patchiness = rough(x / 70.0, y / 70.0, 34);
        Cover meadow = Cover.GRASS.towards(Cover.DRY_GRASS, step(-0.4, 0.7, ragged + 0.5 * patchiness));
        Cover land = Site.isTownAt(u, v) ? meadow : Fields.cover(Fields.plot(u, v), patchiness);
        land = land.towards(FOREST_FLOOR, Site.isTownAt(u, v) ? 0 : step(0, 0.04, Site.forest(x, y)))
                .towards(meadow, Math.max(step(19, 17, fromRiver), step(-DUNES - 14, -DUNES - 12, depth)))
                .towards(Cover.SAND, step(-DUNES, -DUNES + 14, depth + 14 * smooth(x / 5.0, y / 7.0, 37) * ragged))
                .times((1 - 0.3 * step(-9, -2, depth)) * (0.95 + 0.1 * Noise.cell(x, y, 38)))
                .towards(Cover.SAND.times(0.6), 0.6 * step(3, 0, fromRiver + 3 * ragged));
        Cover river = RIVER.towards(SHALLOWS, Math.max(0.3 * step(-5, 0, fromRiver), step(-130, 0, depth)));
        ground.blend(x, y, land.towards(river, step(0.7, -0.7, fromRiver + 1.5 * ragged)), 1);
    }

    private static Cover sea(int x, int y, double depth, double fromRiver, double ragged) {
        double banks = rough(x / 110.0, y / 150.0, 41);
        double channel = step(16, 0, fromRiver);
        double bed = depth * (1 + 0.7 * banks) + 16 * channel;
        double weed = step(0.15, 0.4, 0.6 * ragged - banks) * step(25, 60, depth) * step(260, 120, depth);
        double swell = smooth((depth + 9 * ragged) / 4.5, y / 30.0, 44) + 0.6 * smooth(x / 1.7, y / 3.1, 45);
        double surf = step(0.35, 1.1, swell + 0.9 * step(7, 0, depth)) * step(32, 6, depth) * (1 - channel);
        return Cover.SAND
                .times(0.62)
                .towards(SHALLOWS, step(-8, 16, bed))
                .towards(SEA, step(10, 130, bed))
                .towards(DEEP_SEA, Math.max(step(90, 420, bed), 0.5 * weed))
                .times(1 + 0.07 * swell)
                .towards(Cover.WHITE, 0.8 * surf);
    }

    private static void paintStreets(Ground ground, int x, int y, double offshore, double fromRiver) {
        double u = Site.u(x, y);
        double v = Site.v(x, y);
        long column = Math.round(u / Site.BLOCK_U);
        long row = Math.round(v / Site.BLOCK_V);
        double toAvenue = Math.abs(u - (double) column * Site.BLOCK_U);
        double toStreet = Math.abs(v - (double) row * Site.BLOCK_V);
        double toPromenade = Math.abs(offshore + DUNES + 8);
        double toQuay = Math.abs(fromRiver - 17);
        if (Math.min(Math.min(toAvenue, toStreet), Math.min(toPromenade, toQuay)) > 7) {
            return;
        }
        boolean town = Site.isTownAt(u - 6, v - 6)
                || Site.isTownAt(u + 6, v - 6)
                || Site.isTownAt(u - 6, v + 6)
                || Site.isTownAt(u + 6, v + 6);
        boolean inland = offshore < -DUNES - 8;
        boolean local = town && inland && fromRiver > 17;
        double far = Double.POSITIVE_INFINITY;
        double avenue = inland && (column == 0 || column == -2) ? toAvenue - 1 : local ? toAvenue : far;
        double street = inland && (row == -3 || row == 4) ? toStreet - 1 : local ? toStreet : far;
        double bank = town && inland ? toQuay : far;
        double edge = Math.min(Math.min(avenue, street), Math.min(toPromenade, bank)) - 3;
        if (edge < 2.5) {
            double dash = Math.max(dash(avenue + 1, v), dash(street + 1, u));
            ground.blend(x, y, Cover.CONCRETE, (town ? 1 : 0.5) * step(2.4, 1.2, edge));
            ground.blend(x, y, Cover.ASPHALT.times(1 + 0.2 * smooth(x / 14.0, y / 14.0, 47)), step(0.6, -0.6, edge));
            ground.blend(x, y, Cover.WHITE, 0.4 * dash);
            ground.take(x, y);
        }
    }

    private static double dash(double fromMiddle, double along) {
        return Math.floorMod((int) Math.floor(along), 9) < 4 ? step(0.9, 0.1, fromMiddle) : 0;
    }
}
