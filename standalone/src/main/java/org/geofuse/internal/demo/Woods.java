package org.geofuse.internal.demo;

import org.geofuse.internal.demo.Ground.Shape;

/** The trees of forests, river banks, gardens, hedges and orchards. */
final class Woods {

    private static final int SPACING = 5;
    private static final int ORCHARD_SPACING = 7;

    /** Covers the scene, whichever way the grid is turned. */
    private static final int GRID_REACH = 1000;

    private static final Cover CONIFER = Cover.of(0x35563C, 0.28);
    private static final Cover BROADLEAF = Cover.of(0x587A3C, 0.50);

    private Woods() {}

    static void plant(Ground ground) {
        for (int y = 0; y < Site.BOUNDS.height(); y += SPACING) {
            for (int x = 0; x < Site.BOUNDS.width(); x += SPACING) {
                Spot trunk = new Spot(x + SPACING * Noise.cell(x, y, 61), y + SPACING * Noise.cell(x, y, 62), 0);
                double radius = 2.6 + 2.8 * Noise.cell(x, y, 63) * Noise.cell(x, y, 64);
                if (ground.isFree(Shape.box(trunk, 3, 3)) && Noise.cell(x, y, 65) < density(trunk.x(), trunk.y())) {
                    double kind = Noise.rough(x / 60.0, y / 60.0, 66) + Noise.cell(x, y, 69) - 0.5;
                    Cover leaves = CONIFER.towards(BROADLEAF, Noise.step(-0.7, 0.6, kind));
                    ground.plant(trunk, radius, leaves.times(0.85 + 0.4 * Noise.cell(x, y, 70)));
                }
            }
        }
        for (int v = -GRID_REACH; v < GRID_REACH; v += ORCHARD_SPACING) {
            for (int u = -GRID_REACH; u < GRID_REACH; u += ORCHARD_SPACING) {
                Fields.Plot plot = Fields.plot(u, v);
                if (plot.isOrchard() && plot.margin() > 5 && !Site.isTownAt(u, v)) {
                    Spot trunk = Site.spot(u, v);
                    if (ground.isFree(Shape.box(trunk, 6, 6)) && Site.offshore(trunk.x(), trunk.y()) < -60) {
                        ground.plant(trunk, 2.1 + 0.6 * Noise.cell(u, v, 71), BROADLEAF.times(0.8));
                    }
                }
            }
        }
    }

    /** The chance of a tree. */
    private static double density(double x, double y) {
        double u = Site.u(x, y);
        double v = Site.v(x, y);
        double clumps = Noise.step(-0.5, 0.5, Noise.smooth(x / 24, y / 24, 72));
        if (Site.offshore(x, y) > -50) {
            return 0;
        }
        if (Site.isTownAt(u, v)) {
            return 0.08 + 0.42 * clumps;
        }
        if (Site.forest(x, y) > 0) {
            return 0.9;
        }
        if (Site.fromRiver(x, y) < 17) {
            return 0.1 + 0.75 * clumps;
        }
        Fields.Plot plot = Fields.plot(u, v);
        return plot.hasHedge() && plot.margin() < 3 ? 0.35 + 0.65 * clumps : 0;
    }
}
