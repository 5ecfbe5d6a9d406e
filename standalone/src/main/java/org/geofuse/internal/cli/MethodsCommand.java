package org.geofuse.internal.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.geofuse.internal.operation.Operation;
import org.geofuse.internal.operation.Operations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(description = "Lists every method with its command and its WPS process.")
final class MethodsCommand implements Callable<Integer> {

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    public Integer call() {
        List<Operation.About> all =
                Operations.all().stream().map(Operation::about).toList();
        int methodWidth =
                all.stream().mapToInt(about -> about.method().length()).max().orElse(0);
        int processWidth =
                all.stream().mapToInt(about -> process(about).length()).max().orElse(0);
        String row = "%-12s%-" + (methodWidth + 2) + "s%-" + (processWidth + 2) + "s%s%n";
        PrintWriter out = spec.commandLine().getOut();
        out.printf(row, "COMMAND", "METHOD", "PROCESS", "TITLE");
        all.forEach(about -> out.printf(row, about.command(), about.method(), process(about), about.title()));
        out.println();
        out.println("'geofuse COMMAND --method METHOD --help' describes a method and its options.");
        return 0;
    }

    private static String process(Operation.About about) {
        return Operations.NAMESPACE + ":" + about.process();
    }
}
