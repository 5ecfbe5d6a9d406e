package org.geofuse.internal.demo;

import org.geofuse.internal.raster.Window;

/**
 * The lie of the land, in metres. Streets and fields follow a gently bent grid with the coordinates u and v, whose
 * origin is the middle of the town.
 */
final class Site {

    static final Window BOUNDS = new Window(0, 0, 1536, 1152);

    /** The sides of a town block along u and v. */
    static final int BLOCK_U = 96;

    static final int BLOCK_V = 68;

    /** No block of the town lies more than this many blocks from the origin. */
    static final int REACH = 7;

    private static final double CENTRE_X = 800;
    private static final double CENTRE_Y = 560;
    private static final double COS = Math.cos(0.26);
    private static final double SIN = Math.sin(0.26);

    private Site() {}

    /** Half a period of a wave in each unit; several times cheaper than a sine. */
    private static double wave(double phase) {
        double part = phase - Math.floor(phase);
        return (((int) Math.floor(phase) & 1) == 0 ? 4 : -4) * part * (1 - part);
    }

    static double u(double x, double y) {
        return (x - CENTRE_X) * COS + (y - CENTRE_Y) * SIN + bendOfU(straightV(x, y));
    }

    static double v(double x, double y) {
        return straightV(x, y) + bendOfV(u(x, y));
    }

    private static double straightV(double x, double y) {
        return (y - CENTRE_Y) * COS - (x - CENTRE_X) * SIN;
    }

    private static double bendOfU(double v) {
        return 20 * wave(v / 620 + 0.3);
    }

    private static double bendOfV(double u) {
        return 26 * wave(u / 700 + 0.8);
    }

    /** Heading along u. */
    static Spot spot(double u, double v) {
        Spot here = place(u, v);
        Spot ahead = place(u + 1, v);
        return here.turned(Math.atan2(ahead.y() - here.y(), ahead.x() - here.x()));
    }

    private static Spot place(double u, double v) {
        double down = v - bendOfV(u);
        double right = u - bendOfU(down);
        return new Spot(CENTRE_X + right * COS - down * SIN, CENTRE_Y + right * SIN + down * COS, 0);
    }

    /** The x of the waterline. */
    static double shore(double y) {
        return 985 - 0.3 * (y - 576) - 48 * wave(y / 430 - 0.95) + 9 * wave(y / 120);
    }

    /** The distance out to sea; negative on land. */
    static double offshore(double x, double y) {
        return x - shore(y);
    }

    /** The distance from the river's bank; negative in the water. */
    static double fromRiver(double x, double y) {
        double slope = course(x + 0.5) - course(x - 0.5);
        double halfWidth = 8 + x / 130 + 20 * Noise.step(860, 1040, x);
        return Math.abs(y - course(x)) / Math.sqrt(1 + slope * slope) - halfWidth;
    }

    private static double course(double x) {
        return 545 + 0.2 * (x - 700) + 62 * wave(x / 270 - 0.1) + 13 * wave(x / 115);
    }

    /** Under 1 in the town, and 0 in its middle. */
    static double remoteness(int column, int row) {
        double u = (column + 0.5) * BLOCK_U - 40;
        double v = (row + 0.5) * BLOCK_V;
        return Math.sqrt(u * u / (280 * 280) + v * v / (350 * 350)) + 0.25 * (Noise.cell(column, row, 3) - 0.5);
    }

    static boolean isTown(int column, int row) {
        return remoteness(column, row) < 1;
    }

    static boolean isTownAt(double u, double v) {
        return isTown((int) Math.floor(u / BLOCK_U), (int) Math.floor(v / BLOCK_V));
    }

    /** Positive in the forest. */
    static double forest(double x, double y) {
        double west = 1 - Math.hypot((x - 330) / 300, (y - 790) / 215);
        double north = 1 - Math.hypot((x - 900) / 260, (y - 20) / 170);
        return Math.max(Math.max(west, north), -0.36) + 0.55 * Noise.rough(x / 170, y / 170, 11);
    }
}
