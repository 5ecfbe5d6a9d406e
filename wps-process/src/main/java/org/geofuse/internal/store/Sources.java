package org.geofuse.internal.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.engine.Settings;
import org.geofuse.internal.geo.Alignment;
import org.geofuse.internal.geo.GeoRaster;
import org.geofuse.internal.geo.GeoTiffFiles;
import org.geofuse.internal.geo.Stack;
import org.geofuse.internal.geotiff.GeoTiffReader;
import org.geofuse.internal.operation.Fitted;
import org.geofuse.internal.operation.Inputs;
import org.geofuse.internal.operation.Job;
import org.geofuse.internal.operation.Operation;
import org.geofuse.internal.operation.SharpenOperation;
import org.geofuse.internal.raster.Raster;
import org.jspecify.annotations.Nullable;

/** The open files of a recipe, checked against each other, at full resolution and at that of their overviews. */
final class Sources implements AutoCloseable {

    private static final String PAN = SharpenOperation.PAN.name();
    private static final String MS = SharpenOperation.MS.name();

    /** An overview's size is rounded, so its pixels may be this much wider than their nominal factor. */
    private static final double SLACK = 1.05;

    private record Opened(GeoTiffReader reader, GeoRaster raster) {}

    /** Takes a job as far as the fit: stacks and masks the inputs, and runs every check of the pair. */
    private static final class Inspection implements Operation {
        private final About about;
        private Inputs prepared = new Inputs(Map.of());

        Inspection(About about) {
            this.about = about;
        }

        @Override
        public About about() {
            return about;
        }

        @Override
        public Optional<Fitted> fit(Inputs inputs, Settings settings, Report report, Execution execution) {
            SharpenOperation.pair(inputs, settings, report);
            prepared = inputs;
            return Optional.empty();
        }
    }

    /** The PAN, and then the MS. */
    private final List<Opened> files = new ArrayList<>();

    private final GeoRaster pan;
    private final GeoRaster ms;

    /** Whether the job hides pixels that the files do not declare as missing. Their overviews have averaged those in. */
    private final boolean undeclaredGaps;

    Sources(Recipe recipe, Predicate<Path> allowedSidecars, Stamps stamps) {
        try {
            for (Path file :
                    Stream.concat(Stream.of(recipe.pan()), recipe.ms().stream()).toList()) {
                String label = String.valueOf(file.getFileName());
                GeoTiffReader reader = GeoTiffReader.open(file, label, allowedSidecars);
                files.add(new Opened(reader, GeoTiffFiles.raster(label, reader, reader.info())));
                reader.files().forEach(stamps::watch);
            }
            Inspection inspection = new Inspection(recipe.operation().about());
            Job job = Job.fit(inspection, inputs(), recipe.parameters(), Tiles.execution());
            pan = inspection.prepared.one(PAN);
            ms = inspection.prepared.one(MS);
            undeclaredGaps = job.report().values().containsKey("zeroCollar")
                    || recipe.parameters().getOrDefault("nodata", "").chars().anyMatch(Character::isDigit);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** As a job takes them. */
    Inputs inputs() {
        List<GeoRaster> rasters = files.stream().map(Opened::raster).toList();
        return new Inputs(Map.of(PAN, rasters.subList(0, 1), MS, rasters.subList(1, rasters.size())));
    }

    GeoRaster pan() {
        return pan;
    }

    GeoRaster ms() {
        return ms;
    }

    List<String> notes() {
        return files.stream().flatMap(file -> file.reader.notes().stream()).toList();
    }

    /** The MS, placed on the PAN's grid, with pixels as coarse as are at hand up to {@code factor} PAN pixels. */
    Alignment msAt(int factor) {
        return aligned(undeclaredGaps ? ms : coarsest(files.subList(1, files.size()), factor));
    }

    /** The PAN likewise; null if it has no gaps to show. */
    @Nullable
    Alignment panGapsAt(int factor) {
        if (undeclaredGaps) {
            return aligned(pan);
        }
        return files.get(0).reader.mayHaveGaps() ? aligned(coarsest(files.subList(0, 1), factor)) : null;
    }

    private Alignment aligned(GeoRaster raster) {
        return Alignment.of(raster, pan, new Report());
    }

    private GeoRaster coarsest(List<Opened> parts, int factor) {
        return Stack.of(parts.stream().map(part -> coarsest(part, factor)).toList(), new Report());
    }

    private GeoRaster coarsest(Opened file, int factor) {
        GeoRaster full = file.raster;
        if (full.georeference() == null || pan.georeference() == null) {
            return full;
        }
        double ratio = aligned(full).x().scale();
        GeoRaster chosen = full;
        for (Raster overview : file.reader.overviews()) {
            if (ratio * full.width() / overview.bounds().width() <= SLACK * factor) {
                chosen = full.stretched(overview);
            }
        }
        return chosen;
    }

    @Override
    public void close() {
        files.forEach(file -> file.reader.close());
    }
}
