package org.geofuse.internal.sharpen.classical;

import org.geofuse.internal.engine.Model;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.filter.Separable;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Window;
import org.geofuse.internal.sharpen.Scene;
import org.geofuse.internal.sharpen.Survey;

/**
 * Component substitution. Transforming the bands, replacing one component by the matched PAN and transforming back
 * comes to {@code y_b = Y_b + gains[b] · (x′ − I)}, so its methods differ only in I and the gains.
 */
record Substitution(Separable enlarge, Intensity intensity, double[] gains) implements Model<Scene> {

    static Substitution of(Survey survey, Intensity intensity, double[] gains, Report report) {
        double[] used = intensity.gain() > 0 ? gains : new double[gains.length];
        report.put("intensityWeights", intensity.weights()).put("injectionGains", used);
        return new Substitution(survey.sensor().interpolation(ClassicalMethods.INTERPOLATOR), intensity, used);
    }

    @Override
    public Plane[] apply(Scene scene, Window window) {
        Plane[] bands = enlarge.apply(scene.ms(), window);
        Plane detail = scene.readPan(window).rescale((float) intensity.gain(), (float) intensity.offset());
        for (int b = 0; b < bands.length; b++) {
            detail.addScaled((float) -intensity.weights()[b], bands[b]);
        }
        for (int b = 0; b < bands.length; b++) {
            bands[b].addScaled((float) gains[b], detail);
        }
        return bands;
    }
}
