package org.geofuse.internal.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.FusionException;
import org.geofuse.internal.engine.Parameter;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.geo.GeoRaster;
import org.geofuse.internal.geo.GeoTiffFiles;
import org.geofuse.internal.geotiff.Compression;
import org.geofuse.internal.geotiff.SampleType;
import org.geofuse.internal.operation.Job;
import org.geofuse.internal.operation.Limit;
import org.geofuse.internal.operation.Result;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options of a command that writes a raster, and the writing. */
final class RasterOutput {

    private static final Parameter<String> TYPE = Parameter.choice(
            "type",
            "Sample type",
            "The result's sample type, if not the input's. Values are rounded and clamped, not rescaled.",
            Arrays.stream(SampleType.values())
                    .map(value -> value.name().toLowerCase(Locale.ROOT))
                    .toList());

    /** GDAL's tools choose the format by these endings, so their users would expect it of us. */
    private static final Pattern OTHER_FORMAT = Pattern.compile(
            "(?is)-|.*\\.(png|jpe?g|jp2|j2k|webp|gif|bmp|pdf|vrt|img|nc|hdf|h5|ntf|nitf|gpkg|ecw|sid|pix|kea)");

    private final OptionSpec file = OptionSpec.builder("-o", "--output")
            .paramLabel("FILE")
            .type(String.class)
            .required(true)
            .description("The GeoTIFF to write. It replaces an older file only once it is whole.")
            .build();
    private final OptionSpec compress = OperationOptions.option(Compression.OPTION);
    private final OptionSpec type = OperationOptions.option(TYPE);
    private final OptionSpec overviews = OptionSpec.builder("--overviews")
            .type(boolean.class)
            .description("Adds overviews, which make a large result quick to view.")
            .build();

    RasterOutput(CommandSpec spec) {
        spec.add(file).add(compress).add(type).add(overviews);
    }

    /** Also checks the other options, so that a mistake in them shows before the work starts. */
    Path checkedFile() {
        compression();
        type();
        String name = file.getValue();
        if (OTHER_FORMAT.matcher(name).matches()) {
            throw FusionException.of(
                    "Cannot write '%s': the result is always a GeoTIFF file. End its name in .tif; gdal_translate converts it.",
                    name);
        }
        return Path.of(name);
    }

    void write(Result result, Report report, Execution execution) {
        Path target = checkedFile();
        GeoRaster raster = type().map(result.raster()::withType).orElse(result.raster());
        SampleType own = result.raster().type();
        if (!raster.type().isFloat()
                && (raster.type().max() < own.max() || raster.type().min() > own.min())) {
            report.warn(
                    "Values were rounded and clamped to the range of %s, not rescaled.",
                    raster.type().name().toLowerCase(Locale.ROOT));
        }
        Limit.check(raster);
        Job.describe(raster, report);
        boolean withOverviews = Boolean.TRUE.equals(overviews.getValue());
        new Result(raster.withLabel(target.toString()), result.tileSize())
                .deliver(
                        report,
                        pixels -> GeoTiffFiles.write(
                                pixels, result.tileSize(), target, compression(), withOverviews, execution));
    }

    private Compression compression() {
        String text = compress.getValue();
        return text == null ? Compression.DEFLATE : Compression.parse(text);
    }

    private Optional<SampleType> type() {
        return Optional.ofNullable(type.<String>getValue())
                .map(text -> text.equalsIgnoreCase("byte") ? "uint8" : TYPE.parse(text))
                .map(name -> SampleType.valueOf(name.toUpperCase(Locale.ROOT)));
    }
}
