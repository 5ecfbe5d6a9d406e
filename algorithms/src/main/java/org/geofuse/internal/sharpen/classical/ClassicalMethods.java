package org.geofuse.internal.sharpen.classical;

import java.util.List;
import org.geofuse.internal.filter.Kernel;
import org.geofuse.internal.sharpen.SharpeningMethod;

/** The methods of this package, in the order in which users see them. */
public final class ClassicalMethods {

    /** Close to the 23-tap polynomial interpolator with which these methods are usually run. */
    static final Kernel INTERPOLATOR = new Kernel.Lanczos(4);

    private ClassicalMethods() {}

    public static List<SharpeningMethod> all() {
        return List.of(new MtfGlp(), new Gsa(), new Awlp(), new Price(), new Ihs(), new Pca());
    }
}
