package org.geofuse.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.geo.GeoTiffFiles;
import org.geofuse.internal.geotiff.PendingFile;
import org.geofuse.internal.operation.Inputs;
import org.geofuse.internal.operation.Job;
import org.geofuse.internal.operation.Operation;
import org.geofuse.internal.operation.Operations;
import org.geofuse.internal.operation.RasterInput;
import org.geofuse.internal.operation.ReportJson;
import org.geofuse.internal.operation.SharpenOperation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;

/** The command of a family of operations. It has the options of the one method that {@code --method} names. */
final class OperationCommand implements Callable<Integer> {

    private static final String METHOD = "--method";

    private final List<Operation> methods;
    private final Operation operation;
    private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
    private final OperationOptions options;
    private final @Nullable RasterOutput output;
    private final OptionSpec report = OptionSpec.builder("--report")
            .paramLabel("FILE")
            .type(String.class)
            .description("Writes what was estimated, and any warnings, as JSON; - means standard output.")
            .build();
    private final PositionalParamSpec folder = PositionalParamSpec.builder()
            .paramLabel("FOLDER")
            .arity("0..1")
            .index("0")
            .type(String.class)
            .description("An unpacked Landsat 7, 8 or 9 download, in place of --pan and --ms.")
            .build();

    private OperationCommand(List<Operation> methods, Operation operation) {
        this.methods = methods;
        this.operation = operation;
        Operation.About about = operation.about();
        spec.usageMessage()
                .description(OperationOptions.escape(about.description()))
                .abbreviateSynopsis(true)
                .sortOptions(false);
        if (methods.size() > 1) {
            spec.add(OptionSpec.builder(METHOD)
                    .paramLabel("NAME")
                    .type(String.class)
                    .description("One of: " + names(methods) + ". The first is the default. With --help, shows that"
                            + " method's options.")
                    .build());
        }
        options = new OperationOptions(about, spec);
        output = about.yieldsRaster() ? new RasterOutput(spec) : null;
        spec.add(report);
        if (about.command().equals(SharpenOperation.COMMAND)) {
            spec.add(folder);
        }
    }

    static CommandSpec spec(List<Operation> methods, List<String> arguments) {
        Operation chosen = methods.get(0);
        String command = chosen.about().command();
        for (int i = 0; i < arguments.size() && methods.size() > 1; i++) {
            String argument = arguments.get(i);
            if (argument.startsWith(METHOD + "=")) {
                chosen = Operations.find(command, argument.substring(METHOD.length() + 1));
            } else if (argument.equals(METHOD) && i + 1 < arguments.size()) {
                chosen = Operations.find(command, arguments.get(i + 1));
            }
        }
        return new OperationCommand(methods, chosen).spec;
    }

    /** Says how images are given, or which other methods have an option that this one lacks. */
    Optional<String> hint(List<String> unmatched) {
        String option = unmatched.get(0).split("=", 2)[0];
        if (!option.startsWith("-") && operation.about().command().equals(SharpenOperation.COMMAND)) {
            return Optional.of("Give the images as --pan FILE --ms FILE.");
        }
        List<Operation> owners = methods.stream()
                .filter(method -> method.about().parameters().stream()
                        .anyMatch(parameter ->
                                OperationOptions.spelling(parameter.name()).equals(option)))
                .toList();
        return owners.isEmpty()
                ? Optional.empty()
                : Optional.of(option + " is an option of these methods: " + names(owners) + ".");
    }

    @Override
    public Integer call() {
        Map<String, String> texts = options.texts();
        Map<String, List<Path>> rasters = options.rasterFiles();
        PrintWriter err = spec.commandLine().getErr();
        String download = folder.getValue();
        if (download != null) {
            LandsatFiles.complete(Path.of(download), rasters, texts, err);
        }
        requireRasters(rasters);
        Job.settings(operation.about(), texts);
        String reportName = report.getValue();
        Path reportFile = reportName == null || reportName.equals("-") ? null : Path.of(reportName);
        Report done = run(rasters, texts, reportFile);
        done.warnings().forEach(warning -> err.println("geofuse: warning: " + warning));
        if (reportFile != null) {
            PendingFile.writeText(reportFile, ReportJson.of(done));
        } else if (reportName != null || output == null) {
            spec.commandLine().getOut().print(ReportJson.of(done));
        }
        return 0;
    }

    private Report run(Map<String, List<Path>> rasters, Map<String, String> texts, @Nullable Path reportFile) {
        try (ProgressBar progress = new ProgressBar(spec.commandLine().getErr());
                GeoTiffFiles files = new GeoTiffFiles()) {
            Inputs inputs = OperationOptions.open(rasters, files);
            checkOutputs(options.inputFiles(files), reportFile);
            Execution execution = new Execution(options.threads(), progress);
            Job job = Job.fit(operation, inputs, texts, execution.stage(0, output == null ? 1 : Job.FIT_SHARE));
            files.notes().forEach(note -> job.report().warn("%s", note));
            if (output != null) {
                output.write(job.result().orElseThrow(), job.report(), execution.stage(Job.FIT_SHARE, 1));
            }
            return job.report();
        }
    }

    private void requireRasters(Map<String, List<Path>> rasters) {
        for (RasterInput input : operation.about().rasters()) {
            if (input.min() > 0 && rasters.getOrDefault(input.name(), List.of()).isEmpty()) {
                String what = input.option().isEmpty() ? "the " + input.name() : input.option();
                throw new ParameterException(spec.commandLine(), "Missing " + what + ". " + input.description());
            }
        }
    }

    private void checkOutputs(List<Path> inputs, @Nullable Path reportFile) {
        List<Path> outputs = new ArrayList<>();
        if (output != null) {
            outputs.add(output.checkedFile());
        }
        if (reportFile != null) {
            outputs.add(reportFile);
        }
        OutputFiles.check(outputs, inputs);
    }

    private static String names(List<Operation> operations) {
        return operations.stream().map(method -> method.about().method()).collect(Collectors.joining(", "));
    }
}
