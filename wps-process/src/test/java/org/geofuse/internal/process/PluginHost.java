package org.geofuse.internal.process;

import java.awt.image.BandedSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.feature.NameImpl;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.ProcessFactory;
import org.geotools.process.Processors;
import org.geotools.referencing.crs.DefaultGeographicCRS;

/** Finds, runs and encodes every fusion process through GeoTools alone. It must stay one class file. */
public final class PluginHost implements Callable<List<String>> {

    /** The names of the processes that ran. */
    @Override
    public List<String> call() throws IOException {
        ProcessFactory factory = Processors.createProcessFactory(new NameImpl("fusion", "Pansharpen"));
        List<String> names = new ArrayList<>();
        for (Name name : factory.getNames()) {
            Map<String, Object> outputs = factory.create(name).execute(inputs(factory.getParameterInfo(name)), null);
            if (!outputs.keySet().equals(factory.getResultInfo(name, null).keySet())) {
                throw new IllegalStateException(name + " gave " + outputs.keySet());
            }
            if (outputs.get("result") instanceof GridCoverage2D result) {
                GeoTiffWriter writer = new GeoTiffWriter(new ByteArrayOutputStream());
                writer.write(result, null);
                writer.dispose();
                result.dispose(true);
            }
            names.add(name.getLocalPart());
        }
        return names.stream().sorted().toList();
    }

    private static Map<String, Object> inputs(Map<String, Parameter<?>> declared) {
        Map<String, Object> inputs = new HashMap<>();
        for (Parameter<?> input : declared.values()) {
            if (input.key.equals("pan") && !declared.containsKey("frames")) {
                inputs.put(input.key, scene(1, 1, 0, 0));
            } else if (input.key.equals("ms")) {
                inputs.put(input.key, List.of(scene(2, 2, 0, 0)));
            } else if (input.key.equals("frames")) {
                List<GridCoverage2D> frames =
                        List.of(scene(2, 1, 0, 0), scene(2, 1, 1, 1), scene(2, 1, 1, 0), scene(2, 1, 0, 1));
                inputs.put(input.key, frames.subList(0, Math.min(frames.size(), input.maxOccurs)));
            } else if (input.type == GridCoverage2D.class && input.required) {
                inputs.put(input.key, scene(1, 2, 0, 0));
            }
        }
        if (declared.containsKey("sensor")) {
            inputs.put("weights", "1,1");
        }
        return inputs;
    }

    /** Waves in many directions, over 128 units of ground. */
    private static GridCoverage2D scene(int pixelSize, int bands, int dx, int dy) {
        int side = 128 / pixelSize;
        WritableRaster pixels =
                Raster.createWritableRaster(new BandedSampleModel(DataBuffer.TYPE_USHORT, side, side, bands), null);
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                double value = 3000;
                for (int k = 1; k <= 24; k++) {
                    double along = ((x + 0.5) * pixelSize + dx) * Math.cos(2.4 * k)
                            + ((y + 0.5) * pixelSize + dy) * Math.sin(2.4 * k);
                    value += 300 * Math.sin(0.045 * k * along + k * k) / Math.sqrt(k);
                }
                for (int b = 0; b < bands; b++) {
                    pixels.setSample(x, y, b, value * (1 + 0.2 * b));
                }
            }
        }
        return new GridCoverageFactory()
                .create("scene", pixels, new ReferencedEnvelope(9, 9.1, 45, 45.1, DefaultGeographicCRS.WGS84));
    }
}
