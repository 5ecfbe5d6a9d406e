package org.geofuse.internal.geotiff;

import java.io.Serializable;
import java.util.Locale;

/**
 * What a file says about a band. The physical value is {@code stored · scale + offset}.
 *
 * @param name empty if the band has none
 */
public record Band(String name, Color color, double scale, double offset) implements Serializable {

    /** The channel in which a viewer should show a band. */
    public enum Color {
        UNDEFINED,
        RED,
        GREEN,
        BLUE;

        static Color named(String name) {
            return switch (name.strip().toLowerCase(Locale.ROOT)) {
                case "red" -> RED;
                case "green" -> GREEN;
                case "blue" -> BLUE;
                default -> UNDEFINED;
            };
        }
    }

    public static Band named(String name) {
        return new Band(name, Color.UNDEFINED, 1, 0);
    }

    /** The declared colour, or else the one that the name spells. */
    public Color shownAs() {
        return color == Color.UNDEFINED ? Color.named(name) : color;
    }
}
