package org.geofuse.internal.operation;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.FusionException;
import org.geofuse.internal.engine.Numbers;
import org.geofuse.internal.engine.Parameter;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.engine.Settings;
import org.geofuse.internal.geo.GeoRaster;
import org.geofuse.internal.geo.NoData;
import org.geofuse.internal.geo.Stack;
import org.geofuse.internal.geotiff.Band;

/**
 * An operation fitted to its inputs. Every caller goes through here, so that all share one set of checks, limits and
 * nodata rules.
 *
 * @param fitted takes the inputs as they were given to {@link #fit}; empty if the report is the only output
 * @param result lazy; it declares a nodata value
 */
public record Job(Report report, Optional<Fitted> fitted, Optional<Result> result) {

    /** The share of a job's progress that callers give to the fit when a raster follows. */
    public static final double FIT_SHARE = 0.15;

    private static final int REPORT_VERSION = 1;

    /** The heap that a worker's tiles and margins may need. */
    private static final long BYTES_A_THREAD = 96L << 20;

    /** One a core, or fewer if the heap is too small for that many. */
    public static int defaultThreads() {
        Runtime runtime = Runtime.getRuntime();
        return (int) Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / BYTES_A_THREAD));
    }

    /** Throws {@link FusionException} for bad parameters or inputs, and past a {@link Limit}. */
    public static Job fit(Operation operation, Inputs inputs, Map<String, String> texts, Execution execution) {
        Operation.About about = operation.about();
        Settings settings = settings(about, texts);
        checkInputs(about, inputs);
        Report report = new Report()
                .put("version", REPORT_VERSION)
                .put("process", Operations.NAMESPACE + ":" + about.process())
                .put("method", about.method());
        List<String> stackedNames = about.rasters().stream()
                .filter(RasterInput::isStacked)
                .map(RasterInput::name)
                .toList();
        Inputs stacked = stack(stackedNames, inputs, report);
        Masking masking = Masking.find(about, stacked, settings, report, execution.stage(0, 0));
        Optional<Fitted> fitted = operation
                .fit(masking.apply(stacked), settings, report, execution)
                .map(own -> new Prepared(stackedNames, masking, own));
        Optional<Result> result = fitted.map(state -> state.apply(inputs));
        result.ifPresent(lazy -> describe(lazy.raster(), report));
        return new Job(report, fitted, result);
    }

    /** Checks the parameters alone, which needs no input. */
    public static Settings settings(Operation.About about, Map<String, String> texts) {
        Settings settings = Settings.of(about.parameters(), texts);
        for (Parameter<?> parameter : about.parameters()) {
            String text = texts.get(parameter.name());
            if (text != null
                    && parameter.kind() == Parameter.Kind.INTEGER
                    && parameter.name().toLowerCase(Locale.ROOT).endsWith("iterations")) {
                Limit.ITERATIONS.check(parameter.name(), "is %s", Numbers.parse(text));
            }
        }
        return settings;
    }

    /** Puts what a raster file may not be able to hold, such as the band names, into the report. */
    public static void describe(GeoRaster result, Report report) {
        Report section = report.section("result")
                .put("width", result.width())
                .put("height", result.height())
                .put("type", result.type().name().toLowerCase(Locale.ROOT))
                .put("nodata", NoData.choose(result.type(), result.noData()))
                .put("bands", result.bandNames());
        if (result.bands().stream().anyMatch(band -> band.scale() != 1 || band.offset() != 0)) {
            section.put("scales", result.bands().stream().map(Band::scale).toList());
            section.put("offsets", result.bands().stream().map(Band::offset).toList());
        }
    }

    private static void checkInputs(Operation.About about, Inputs inputs) {
        for (String name : inputs.rasters().keySet()) {
            if (about.rasters().stream().noneMatch(input -> input.name().equals(name))) {
                throw FusionException.of("This method has no raster input '%s'.", Numbers.excerpt(name));
            }
        }
        for (RasterInput input : about.rasters()) {
            List<GeoRaster> given = inputs.all(input.name());
            String subject = "The input " + input.name();
            if (given.isEmpty() && input.min() > 0) {
                throw FusionException.of("%s is missing. %s", subject, input.description());
            }
            if (given.size() < input.min() || given.size() > input.max()) {
                boolean few = given.size() < input.min();
                throw FusionException.of(
                        "%s takes at %s %d, but got %d: %s.",
                        subject,
                        few ? "least" : "most",
                        few ? input.min() : input.max(),
                        given.size(),
                        String.join(", ", given.stream().map(GeoRaster::label).toList()));
            }
            given.forEach(Limit::check);
            if (input.isStacked()) {
                int bands = given.stream().mapToInt(part -> part.bands().size()).sum();
                Limit.BANDS.check(subject, "has %s bands", bands);
            } else {
                Limit.FRAMES.check(subject, "has %s rasters", given.size());
            }
        }
    }

    private static Inputs stack(List<String> names, Inputs inputs, Report report) {
        Map<String, List<GeoRaster>> rasters = new HashMap<>(inputs.rasters());
        for (String name : names) {
            if (!inputs.all(name).isEmpty()) {
                rasters.put(name, List.of(Stack.of(inputs.all(name), report)));
            }
        }
        return new Inputs(rasters);
    }

    /** Repeats on the inputs what was done to them before the fit. */
    private record Prepared(List<String> stackedNames, Masking masking, Fitted own) implements Fitted {
        @Override
        public Result apply(Inputs inputs) {
            Result result = own.apply(masking.apply(stack(stackedNames, inputs, new Report())));
            GeoRaster raster = result.raster().withLabel("The result");
            Limit.check(raster);
            return new Result(raster.withNoData(NoData.choose(raster.type(), raster.noData())), result.tileSize());
        }
    }
}
