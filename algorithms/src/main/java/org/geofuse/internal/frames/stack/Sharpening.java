package org.geofuse.internal.frames.stack;

import java.io.Serializable;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.FusionException;
import org.geofuse.internal.engine.Model;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.engine.Settings;
import org.geofuse.internal.frames.Frame;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.sharpen.Pair;
import org.geofuse.internal.sharpen.Sharpeners;
import org.jspecify.annotations.Nullable;

/** How a frame becomes the image that is super-resolved: sharpened by its PAN, or as it is if it has none. */
public record Sharpening(@Nullable Model<Pair> model) implements Serializable {

    /** Warnings go to the report, each after the frame's name. */
    public static Sharpening fit(Frame frame, String method, Report report, Execution execution) {
        Pair pair = frame.pair();
        if (pair == null) {
            return new Sharpening(null);
        }
        Report own = new Report();
        try {
            Model<Pair> model = Sharpeners.named(method).fit(pair, Settings.DEFAULTS, own, execution);
            own.warnings().forEach(warning -> report.warn("%s: %s", frame.label(), warning));
            return new Sharpening(model);
        } catch (FusionException e) {
            throw new FusionException(frame.label() + ": " + e.getMessage(), e);
        }
    }

    public Raster image(Frame frame) {
        Pair pair = frame.pair();
        Model<Pair> sharpener = model;
        return pair == null || sharpener == null
                ? frame.image()
                : Raster.computed(frame.bounds(), pair.ms().bands(), window -> sharpener.apply(pair, window));
    }
}
