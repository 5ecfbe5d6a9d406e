package org.geofuse.internal.frames;

import java.util.List;
import org.geofuse.internal.frames.auto.Auto;
import org.geofuse.internal.frames.haar.HaarInband;
import org.geofuse.internal.frames.rivals.BackProjection;
import org.geofuse.internal.frames.rivals.Interpolation;
import org.geofuse.internal.frames.rivals.IterativeInterpolation;
import org.geofuse.internal.frames.rivals.Pocs;
import org.geofuse.internal.frames.rivals.Robust;
import org.geofuse.internal.frames.steerable.Steerable;

/** Every multi-frame method, the default first. */
public final class SuperResolvers {

    private static final List<FrameMethod> ALL = List.of(
            new Auto(),
            new HaarInband(),
            new Steerable(),
            new BackProjection(),
            new Pocs(),
            new Robust(),
            new IterativeInterpolation(),
            Interpolation.BICUBIC,
            Interpolation.BILINEAR,
            Interpolation.NEAREST);

    private SuperResolvers() {}

    public static List<FrameMethod> all() {
        return ALL;
    }
}
