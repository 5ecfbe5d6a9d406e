package org.geofuse.internal.demo;

import java.util.Random;
import org.geofuse.internal.demo.Ground.Shape;

/** A marina behind a breakwater, and boats under way. */
final class Harbour {

    private static final double PIER_Y = 440;
    private static final Cover PLANKS = Cover.of(0xB9A385, 0.32);
    private static final Cover CABIN = Cover.of(0x6F8FB0, 0.2);

    private Harbour() {}

    static void build(Ground ground) {
        Random random = new Random(9);
        Spot root = new Spot(Site.shore(PIER_Y), PIER_Y, 0.26);
        Ground.Brush rocks = (along, across) ->
                Cover.CONCRETE.times(Math.abs(across) < 1.5 ? 1.15 : 0.35 + 0.7 * random.nextDouble());
        ground.build(new Shape(root.moved(42, -44), 180, 9, 4), 2.5, rocks);
        ground.build(new Shape(root.moved(136, 12).turned(1.44), 122, 9, 4), 2.5, rocks);
        ground.build(new Shape(root.moved(143, 70), 6, 6, 3), 16, Cover.WHITE);
        for (int pier = 0; pier < 3; pier++) {
            Spot middle = root.moved(30, -14 + 30 * pier);
            ground.build(Shape.box(middle, 150, 2.6), 1, PLANKS);
            for (int berth = 0; berth < 30; berth++) {
                double length = 7 + 4 * random.nextDouble();
                int place = berth / 2;
                Spot mooring = middle.moved(72 - 5.4 * place, (berth % 2 == 0 ? 1 : -1) * (2 + length / 2));
                if (random.nextDouble() < 0.75 && Site.offshore(mooring.x(), mooring.y()) > 14) {
                    boat(ground, mooring.turned(Math.PI / 2), length);
                }
            }
        }
        sail(ground, new Spot(1090, 720, 0.9), 15);
        sail(ground, new Spot(1330, 380, -1.9), 22);
        sail(ground, new Spot(1210, 960, 2.9), 12);
    }

    private static void sail(Ground ground, Spot spot, double length) {
        for (double astern = 0; astern < 7 * length; astern += 0.7) {
            double strength = 0.4 * Math.pow(1 - astern / (7 * length), 2);
            for (int side = -1; side <= 1; side++) {
                Spot foam = spot.moved(-astern, side * (0.12 * length + 0.17 * astern) + astern * astern / 700);
                int x = (int) foam.x();
                int y = (int) foam.y();
                ground.blend(x, y, Cover.WHITE, strength * Noise.cell(x, y, 51));
            }
        }
        boat(ground, spot, length);
    }

    private static void boat(Ground ground, Spot spot, double length) {
        ground.build(new Shape(spot, length, 0.32 * length, 0.16 * length), 1.5, Cover.WHITE);
        ground.build(Shape.box(spot.moved(-0.08 * length, 0), 0.28 * length, 0.17 * length), 2, CABIN);
    }
}
