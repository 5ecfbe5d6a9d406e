package org.geofuse.internal.sharpen.classical;

import java.util.List;
import org.geofuse.internal.sharpen.SharpeningMethod;

/** The methods of this package, in the order in which users see them. */
public final class ClassicalMethods {

    private ClassicalMethods() {}

    public static List<SharpeningMethod> all() {
        return List.of();
    }
}
