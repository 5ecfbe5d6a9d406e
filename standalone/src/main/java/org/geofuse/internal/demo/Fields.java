package org.geofuse.internal.demo;

import java.util.List;

/** The farmland: estates of three by four blocks, each halved again and again into fields. */
final class Fields {

    private static final int ESTATE_U = 3 * Site.BLOCK_U;
    private static final int ESTATE_V = 4 * Site.BLOCK_V;

    private static final Cover SOIL = Cover.of(0x97795A, 0.24);
    private static final List<Cover> CROPS = List.of(
            Cover.of(0x5A7F3E, 0.50),
            Cover.of(0x74914A, 0.46),
            Cover.of(0x476B3C, 0.52),
            Cover.of(0x8C9F58, 0.40),
            Cover.of(0xC2AE74, 0.36),
            Cover.of(0xCDBB8A, 0.38),
            Cover.of(0xB5AC55, 0.48),
            Cover.of(0x836650, 0.19),
            Cover.of(0xA58A68, 0.26),
            Cover.GRASS);

    /**
     * A point's place in its field.
     *
     * @param across the distance from one of the field's long sides
     * @param margin the distance from the nearest side
     */
    record Plot(int field, double across, double margin) {

        boolean isOrchard() {
            return Noise.cell(field, 0, 21) < 0.09;
        }

        boolean hasHedge() {
            return Noise.cell(field, 0, 22) < 0.4;
        }
    }

    private Fields() {}

    static Plot plot(double u, double v) {
        int column = (int) Math.floor(u / ESTATE_U);
        int row = (int) Math.floor(v / ESTATE_V);
        double[] position = {u - column * ESTATE_U, v - row * ESTATE_V};
        double[] size = {ESTATE_U, ESTATE_V};
        int field = (column + 16) * 32 + row + 16;
        for (int cuts = 0; cuts < 4 && (cuts < 2 || Noise.cell(field, cuts, 23) < 0.62); cuts++) {
            int axis = size[0] * (0.5 + Noise.cell(field, cuts, 24)) > size[1] ? 0 : 1;
            double cut = size[axis] * (0.33 + 0.34 * Noise.cell(field, cuts, 25));
            boolean beyond = position[axis] >= cut;
            position[axis] -= beyond ? cut : 0;
            size[axis] = beyond ? size[axis] - cut : cut;
            field = 2 * field + (beyond ? 1 : 0);
        }
        double margin =
                Math.min(Math.min(position[0], size[0] - position[0]), Math.min(position[1], size[1] - position[1]));
        return new Plot(field, position[size[0] > size[1] ? 1 : 0], margin);
    }

    /** @param patchiness from −1 to 1 */
    static Cover cover(Plot plot, double patchiness) {
        Cover crop = plot.isOrchard()
                ? SOIL.towards(Cover.SAND, 0.3)
                : CROPS.get((int) (Noise.cell(plot.field, 0, 26) * CROPS.size()));
        // Tractors follow the edge around the headland, and run lengthwise inside it.
        double drilled = plot.margin < 9 ? plot.margin : plot.across;
        double rows = Noise.smooth(drilled / 1.7, 0, plot.field);
        double tramline = Noise.step(1.3, 0.2, Math.abs(drilled % 16 - 8)) * Noise.cell(plot.field, 0, 27);
        return crop.towards(SOIL, 0.3 * Noise.step(0, 0.8, patchiness) + 0.45 * tramline)
                .times(0.88 + 0.2 * Noise.cell(plot.field, 0, 28) + 0.07 * rows + 0.12 * patchiness)
                .towards(Cover.GRASS.times(0.7), Noise.step(2.2, 0.8, plot.margin));
    }
}
