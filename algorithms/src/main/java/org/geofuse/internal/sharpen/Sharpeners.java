package org.geofuse.internal.sharpen;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geofuse.internal.engine.FusionException;
import org.geofuse.internal.engine.Method;
import org.geofuse.internal.engine.Numbers;
import org.geofuse.internal.sharpen.auto.Auto;
import org.geofuse.internal.sharpen.bayes.BayesianMethods;
import org.geofuse.internal.sharpen.classical.ClassicalMethods;

/** Every pansharpening method, the default first. */
public final class Sharpeners {

    private static final List<Method<Pair>> ALL = Stream.of(
                    List.<SharpeningMethod>of(new Auto()),
                    BayesianMethods.all(),
                    ClassicalMethods.all(),
                    List.of(new Brovey(), new Bicubic()))
            .flatMap(List::stream)
            .<Method<Pair>>map(Sharpener::new)
            .toList();

    private Sharpeners() {}

    public static List<Method<Pair>> all() {
        return ALL;
    }

    public static Method<Pair> named(String name) {
        return ALL.stream()
                .filter(method -> method.about().name().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> FusionException.of(
                        "There is no pansharpening method '%s'. Choose one of: %s.",
                        Numbers.excerpt(name),
                        ALL.stream().map(method -> method.about().name()).collect(Collectors.joining(", "))));
    }
}
