package org.geofuse.internal.sharpen;

import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.Method;
import org.geofuse.internal.engine.Model;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.engine.Settings;

/** The part of a pansharpening method that is its own. {@link Sharpener} adds what all of them share. */
public interface SharpeningMethod {

    Method.About about();

    /** The model returns one plane a band, on the PAN grid, without NaN, also for constant bands. */
    Model<Scene> fit(Survey survey, Settings settings, Report report, Execution execution);
}
