package org.geofuse.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.geofuse.internal.engine.Parameter;
import org.geofuse.internal.geo.GeoRaster;
import org.geofuse.internal.geo.GeoTiffFiles;
import org.geofuse.internal.operation.Inputs;
import org.geofuse.internal.operation.Job;
import org.geofuse.internal.operation.Operation;
import org.geofuse.internal.operation.ParameterText;
import org.geofuse.internal.operation.RasterInput;
import org.geofuse.internal.text.Texts;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The options that follow from an operation's declaration, and {@code --threads}. Read them after parsing. */
public final class OperationOptions {

    private static final Pattern CAPITAL = Pattern.compile("[A-Z]");
    private static final Parameter<Integer> THREADS = Parameter.integer(
            "threads", "Threads", "How many threads compute. Default: one a core, if the heap allows.", 1, 1024);

    private final Operation.About about;
    private final Map<String, ArgSpec> rasters = new LinkedHashMap<>();
    private final Map<String, ArgSpec> literals = new LinkedHashMap<>();
    private final OptionSpec threads = option(THREADS);

    /** Adds the options to the command. A missing raster is reported by {@link Job}, not by the parser. */
    public OperationOptions(Operation.About about, CommandSpec spec) {
        this.about = about;
        for (RasterInput input : about.rasters()) {
            ArgSpec argument = argument(input);
            rasters.put(input.name(), argument);
            spec.add(argument);
        }
        for (Parameter<?> parameter : about.parameters()) {
            OptionSpec option = option(parameter);
            literals.put(parameter.name(), option);
            spec.add(option);
        }
        spec.add(threads);
    }

    /** Turns "maxIterations" into "--max-iterations". */
    public static String spelling(String name) {
        return "--" + CAPITAL.matcher(name).replaceAll("-$0").toLowerCase(Locale.ROOT);
    }

    public int threads() {
        String text = threads.getValue();
        return text == null ? Job.defaultThreads() : THREADS.parse(text);
    }

    /** The parameters that were given, with each document read from its file. */
    public Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Parameter<?> parameter : about.parameters()) {
            for (String text : given(literals, parameter.name())) {
                boolean document = parameter.kind() == Parameter.Kind.DOCUMENT;
                texts.put(parameter.name(), document ? Texts.read(Path.of(text)) : text);
            }
        }
        return texts;
    }

    /** The files of each raster input, in a map that the caller may change. */
    public Map<String, List<Path>> rasterFiles() {
        Map<String, List<Path>> files = new LinkedHashMap<>();
        for (String name : rasters.keySet()) {
            files.put(name, given(rasters, name).stream().map(Path::of).toList());
        }
        return files;
    }

    /** Every file that the command reads, sidecar files included, for {@link OutputFiles}. */
    public List<Path> inputFiles(GeoTiffFiles opened) {
        List<Path> files = new ArrayList<>();
        opened.paths().stream().filter(Files::exists).forEach(files::add);
        for (Parameter<?> parameter : about.parameters()) {
            if (parameter.kind() == Parameter.Kind.DOCUMENT) {
                given(literals, parameter.name()).forEach(name -> files.add(Path.of(name)));
            }
        }
        return files;
    }

    public Inputs open(GeoTiffFiles files) {
        return open(rasterFiles(), files);
    }

    static Inputs open(Map<String, List<Path>> paths, GeoTiffFiles files) {
        Map<String, List<GeoRaster>> opened = new LinkedHashMap<>();
        paths.forEach((name, list) -> opened.put(
                name,
                list.stream()
                        .map(path -> LandsatFiles.named(files.open(path, label(path, paths)), path))
                        .toList()));
        return new Inputs(opened);
    }

    /** The file's name, or its path if another input has the same name. */
    private static String label(Path path, Map<String, List<Path>> all) {
        String name = String.valueOf(path.getFileName());
        boolean ambiguous = all.values().stream()
                .flatMap(List::stream)
                .anyMatch(other -> !other.equals(path) && name.equals(String.valueOf(other.getFileName())));
        return ambiguous ? path.toString() : name;
    }

    private static List<String> given(Map<String, ArgSpec> arguments, String name) {
        ArgSpec argument = arguments.get(name);
        return argument == null ? List.of() : argument.stringValues();
    }

    private static ArgSpec argument(RasterInput input) {
        boolean many = input.max() > 1;
        Class<?> type = many ? String[].class : String.class;
        if (input.option().isEmpty()) {
            return PositionalParamSpec.builder()
                    .paramLabel(input.name().toUpperCase(Locale.ROOT))
                    .arity(many ? "0..*" : "0..1")
                    .index(many ? "0..*" : "0+")
                    .type(type)
                    .description(escape(input.description()))
                    .build();
        }
        return OptionSpec.builder(input.option())
                .paramLabel("FILE")
                .arity(many ? "1..*" : "1")
                .type(type)
                .description(escape(input.description()))
                .build();
    }

    static OptionSpec option(Parameter<?> parameter) {
        String label = switch (parameter.kind()) {
            case NUMBER, INTEGER -> "N";
            case NUMBER_LIST -> "A,B,...";
            case FLAG -> "true|false";
            case CHOICE -> "NAME";
            case TEXT -> "TEXT";
            case DOCUMENT -> "FILE";
        };
        String kind = switch (parameter.kind()) {
            case CHOICE -> " One of: " + String.join(", ", parameter.choices()) + ".";
            case DOCUMENT -> "";
            default -> ParameterText.kindSentence(parameter);
        };
        String byDefault = parameter.defaultText() == null ? "" : " Default: " + parameter.defaultText() + ".";
        OptionSpec.Builder option = OptionSpec.builder(spelling(parameter.name()))
                .paramLabel(label)
                .type(String.class)
                .description(escape(parameter.description() + kind + byDefault));
        return (parameter.kind() == Parameter.Kind.FLAG ? option.arity("0..1").fallbackValue("true") : option).build();
    }

    /** Descriptions are format strings to picocli. */
    static String escape(String text) {
        return text.replace("%", "%%");
    }
}
