package org.geofuse.internal.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.geo.GeoTiffFiles;
import org.geofuse.internal.geotiff.GeoTiffInfo;
import org.geofuse.internal.geotiff.GeoTiffWriter;
import org.geofuse.internal.operation.Fitted;
import org.geofuse.internal.operation.Job;
import org.geofuse.internal.operation.Operations;
import org.geofuse.internal.operation.ReportJson;
import org.geofuse.internal.operation.Result;
import org.geofuse.internal.operation.SharpenOperation;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;

/**
 * A fitted scene: all that a task needs besides the input files.
 *
 * @param info describes the whole result
 * @param tileSize the model's
 * @param report as JSON
 */
record Plan(SceneSpec spec, Fitted fitted, GeoTiffInfo info, int tileSize, String report) implements Serializable {

    static Plan fit(SceneSpec spec, Execution execution) {
        try (GeoTiffFiles files = new GeoTiffFiles()) {
            Job job = Job.fit(
                    Operations.find(SharpenOperation.COMMAND, spec.method()),
                    spec.open(files),
                    spec.parameters(),
                    execution);
            files.notes().forEach(note -> job.report().warn("%s", note));
            Result result = job.result().orElseThrow();
            return new Plan(
                    spec,
                    job.fitted().orElseThrow(),
                    GeoTiffFiles.info(result.raster()),
                    result.tileSize(),
                    ReportJson.of(job.report()));
        }
    }

    /** Granules are made of the model's whole tiles, so that their pixels are those of a run on one machine. */
    int granuleSide() {
        return ((spec.granule() - 1) / tileSize + 1) * tileSize;
    }

    List<Window> granules() {
        return info.bounds().tiles(granuleSide());
    }

    /** Reads the granule's area and its margin from the inputs. The file appears only when it is whole. */
    void write(Window granule, Path file, Execution execution) {
        try (GeoTiffFiles files = new GeoTiffFiles();
                GeoTiffWriter writer =
                        GeoTiffWriter.create(file, file.toString(), info.crop(granule), spec.compression(), true)) {
            Raster pixels = fitted.apply(spec.open(files)).raster().pixels();
            execution.forEach(granule.tiles(tileSize), tile -> {
                Plane[] planes = pixels.read(tile);
                Arrays.setAll(planes, b -> planes[b].translate(-granule.x(), -granule.y()));
                writer.write(planes);
            });
            writer.commit();
        }
    }
}
