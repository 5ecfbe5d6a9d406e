package org.geofuse.internal.demo;

import static org.geofuse.internal.demo.Site.BLOCK_U;
import static org.geofuse.internal.demo.Site.BLOCK_V;

import java.util.List;
import java.util.Random;
import org.geofuse.internal.demo.Ground.Shape;

/** Houses, halls, a sports ground and cars. */
final class Town {

    private static final List<Cover> ROOFS = List.of(
            Cover.of(0xB8694A, 0.30),
            Cover.of(0xC47C56, 0.33),
            Cover.of(0xA55641, 0.26),
            Cover.of(0xB97258, 0.30),
            Cover.of(0x74777E, 0.12),
            Cover.of(0xC9C3B6, 0.32));
    private static final List<Cover> PAINTS = List.of(
            Cover.WHITE, Cover.of(0xCDD1D4, 0.32), Cover.of(0x4A7BB0, 0.24), Cover.of(0xB5453A, 0.3), Cover.WHITE);
    private static final Cover POOL = Cover.of(0x55C2D8, 0.04);
    private static final Cover TRACK = Cover.of(0xB55A48, 0.30);
    private static final Cover PITCH = Cover.of(0x54903F, 0.52);

    private final Ground ground;
    private final Random random = new Random(4);

    Town(Ground ground) {
        this.ground = ground;
    }

    void build() {
        for (int row = -Site.REACH; row <= Site.REACH; row++) {
            for (int column = -Site.REACH; column <= Site.REACH; column++) {
                if (Site.isTown(column, row)) {
                    block(column, row);
                }
            }
        }
    }

    private void block(int column, int row) {
        double u = (column + 0.5) * BLOCK_U;
        double v = (row + 0.5) * BLOCK_V;
        Spot middle = Site.spot(u, v);
        boolean whole = Site.offshore(middle.x(), middle.y()) < -90 && ground.isFree(Shape.box(middle, 70, 44));
        if (column == -1 && row == -3) {
            sportsGround(middle);
        } else if (whole && random.nextDouble() < 0.22) {
            works(u, v);
        } else {
            boolean dense = Site.remoteness(column, row) < 0.55;
            int lots = dense ? 6 : 5;
            for (int side = -1; side <= 1; side += 2) {
                for (int lot = 0; lot < lots; lot++) {
                    double along = (BLOCK_U - 14.0) * ((lot + 0.5) / lots - 0.5);
                    house(Site.spot(u + along, v + side * (18 + 2 * random.nextDouble())), side, dense);
                }
                if (dense) {
                    pitched(Site.spot(u + side * 34, v).turned(Math.PI / 2), 22, 10, 9, pick(ROOFS));
                }
            }
        }
        for (int i = 0; i < 5; i++) {
            Spot kerb = Site.spot(u + 76 * (random.nextDouble() - 0.5), v - BLOCK_V / 2.0 + (i % 2 == 0 ? 2 : -2));
            if (Site.offshore(kerb.x(), kerb.y()) < -55 && Site.fromRiver(kerb.x(), kerb.y()) > 20) {
                car(kerb);
            }
        }
    }

    /** @param street 1 if the street is to the right of the lot's heading, or else −1 */
    private void house(Spot lot, int street, boolean dense) {
        boolean dry = Site.offshore(lot.x(), lot.y()) < -60 && Site.fromRiver(lot.x(), lot.y()) > 22;
        if (!dry || random.nextDouble() < 0.07 || !ground.isFree(Shape.box(lot, 10, 10))) {
            return;
        }
        Cover roof = pick(ROOFS).times(0.85 + 0.3 * random.nextDouble());
        double length = dense ? 13.4 : 10 + 3 * random.nextDouble();
        double height = (dense ? 7 : 5) + 3 * random.nextDouble();
        ground.build(Shape.box(lot.moved(3, 6 * street), dense ? 8 : 3, 6), 0, Cover.CONCRETE);
        double extra = random.nextDouble();
        if (extra < 0.45) {
            Spot wing = lot.moved(6 * random.nextDouble() - 3, -6 * street).turned(Math.PI / 2);
            roof(wing, 9, 6.5, height - 1, roof);
        } else if (extra < 0.68) {
            Spot garden = lot.moved(0, -12.5 * street);
            ground.build(Shape.box(garden, 10, 7), 0, Cover.SAND);
            ground.build(new Shape(garden, 7, 4, 1), 0, POOL);
        }
        roof(lot, length, 8.5 + 2.5 * random.nextDouble(), height, roof);
    }

    private void pitched(Spot spot, double length, double width, double height, Cover tiles) {
        if (Site.offshore(spot.x(), spot.y()) < -60
                && Site.fromRiver(spot.x(), spot.y()) > 22
                && ground.isFree(Shape.box(spot, length, width))) {
            roof(spot, length, width, height, tiles);
        }
    }

    /** Hipped, so it has four slopes. */
    private void roof(Spot spot, double length, double width, double height, Cover tiles) {
        double sunOnRight = spot.sunOnRight();
        double sunAhead = spot.turned(-Math.PI / 2).sunOnRight();
        ground.build(Shape.box(spot, length, width), height, (along, across) -> {
            double hip = Noise.step(-0.6, 0.6, Math.abs(along) - (length - width * 0.7) / 2 - 0.7 * Math.abs(across));
            double side = sunOnRight * (2 * Noise.step(-0.6, 0.6, across) - 1);
            return tiles.times(1 + 0.42 * Noise.mix(side, sunAhead * Math.signum(along), hip));
        });
    }

    private void works(double u, double v) {
        Spot middle = Site.spot(u, v);
        ground.build(Shape.box(middle, BLOCK_U - 13, BLOCK_V - 13), 0, Cover.ASPHALT.towards(Cover.CONCRETE, 0.25));
        Cover sheet = PAINTS.get(random.nextInt(3)).times(0.9);
        Shape hall = Shape.box(middle.moved(-14, -2), 46, 30 + 12 * random.nextDouble());
        ground.build(hall, 9, (along, across) -> {
            double skylight = Noise.step(1.3, 0.4, Math.abs((along + 40) % 8 - 4))
                    * Noise.step(-3, -4, hall.distance(along, across));
            return sheet.times(1.08 - 0.2 * Noise.step(-0.6, 0.6, across)).towards(Cover.ASPHALT, 0.6 * skylight);
        });
        for (int bay = 0; bay < 48; bay++) {
            int rank = bay / 16;
            if (random.nextDouble() < 0.62) {
                car(middle.moved(18 + 9.5 * rank, 3.1 * (bay % 16 - 7.5)));
            }
        }
    }

    private void sportsGround(Spot middle) {
        Shape oval = new Shape(middle, 82, 52, 26);
        ground.build(oval, 0, (along, across) -> {
            double line = Math.min(Math.abs(along), Math.abs(Math.hypot(along, across) - 6));
            double outside = Shape.box(middle, 50, 28).distance(along, across);
            double chalk = Noise.step(0.9, 0.1, outside > 0 ? outside : Math.min(line, -outside));
            double inward = -oval.distance(along, across);
            return PITCH.times(1 + 0.1 * Math.sin(along * 0.8))
                    .towards(Cover.WHITE, 0.6 * chalk)
                    .towards(TRACK.times(1 + 0.12 * Math.sin(inward * 2.4)), Noise.step(8.5, 7.5, inward));
        });
    }

    private void car(Spot spot) {
        ground.build(
                new Shape(spot, 4.4, 1.9, 0.5), 1.5, random.nextInt(4) == 0 ? Cover.ASPHALT.times(0.3) : pick(PAINTS));
    }

    private Cover pick(List<Cover> covers) {
        return covers.get(random.nextInt(covers.size()));
    }
}
