package org.geofuse.internal.demo;

/** Randomness that depends on position alone, so that the scene is the same in every run and on any thread. */
final class Noise {

    private Noise() {}

    /** Uniform from 0 to 1, and independent for any two cells or seeds. */
    static double cell(int column, int row, int seed) {
        int bits = column * 0x27D4EB2D + row * 0x165667B1 + seed * 0x9E3779B9;
        bits = (bits ^ (bits >>> 15)) * 0x85EBCA6B;
        bits = (bits ^ (bits >>> 13)) * 0xC2B2AE35;
        return ((bits ^ (bits >>> 16)) >>> 8) / (double) (1 << 24);
    }

    /** From −1 to 1, varying smoothly over about one unit. */
    static double smooth(double x, double y, int seed) {
        int column = (int) Math.floor(x);
        int row = (int) Math.floor(y);
        double across = step(0, 1, x - column);
        double upper = mix(cell(column, row, seed), cell(column + 1, row, seed), across);
        double lower = mix(cell(column, row + 1, seed), cell(column + 1, row + 1, seed), across);
        return 2 * mix(upper, lower, step(0, 1, y - row)) - 1;
    }

    /** Three octaves of {@link #smooth}, each turned so that no grid shows. */
    static double rough(double x, double y, int seed) {
        return 0.58 * smooth(x, y, seed)
                + 0.28 * smooth(1.9 * x + 1.3 * y, 1.9 * y - 1.3 * x, seed + 1)
                + 0.14 * smooth(5.1 * x - 2.3 * y, 5.1 * y + 2.3 * x, seed + 2);
    }

    /** Rises smoothly from 0 at {@code from} to 1 at {@code to}, which may be the smaller. */
    static double step(double from, double to, double value) {
        double t = Math.max(0, Math.min(1, (value - from) / (to - from)));
        return t * t * (3 - 2 * t);
    }

    static double mix(double first, double second, double share) {
        return first + share * (second - first);
    }
}
