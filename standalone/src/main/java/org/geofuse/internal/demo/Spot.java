package org.geofuse.internal.demo;

/** A place in the scene, in metres from its upper left corner, and a heading in radians from x towards y. */
record Spot(double x, double y, double heading) {

    /** {@code across} is to the right of the heading. */
    Spot moved(double along, double across) {
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        return new Spot(x + along * cos - across * sin, y + along * sin + across * cos, heading);
    }

    Spot turned(double angle) {
        return new Spot(x, y, heading + angle);
    }

    /** From −1 to 1: how much the right-hand side of something here faces the sun, which is in the north-west. */
    double sunOnRight() {
        return (Math.sin(heading) - Math.cos(heading)) / Math.sqrt(2);
    }
}
