package org.geofuse.internal.geotiff;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.geofuse.internal.engine.FusionException;

/** Finds the files that accompany an image, and remembers every place where it looked. */
final class Sidecars {

    /** Histograms make .aux.xml files long. */
    private static final int LONGEST_TEXT = 8 << 20;

    private final Path image;
    private final String label;
    private final Predicate<Path> allowed;
    private final List<Path> tried = new ArrayList<>();

    Sidecars(Path image, String label, Predicate<Path> allowed) {
        this.image = image;
        this.label = label;
        this.allowed = allowed;
    }

    List<Path> tried() {
        return tried;
    }

    /** The file whose name is the image's and then the suffix, such as scene.tif.ovr. */
    Optional<Path> after(String suffix) {
        return find(String.valueOf(image.getFileName()), suffix);
    }

    /** The file with another extension, such as scene.tfw. */
    Optional<Path> instead(String extension) {
        String name = String.valueOf(image.getFileName());
        int dot = name.lastIndexOf('.');
        return find(dot > 0 ? name.substring(0, dot) : name, extension);
    }

    private Optional<Path> find(String stem, String suffix) {
        for (String spelling : List.of(suffix, suffix.toUpperCase(Locale.ROOT))) {
            Path file = image.resolveSibling(stem.concat(spelling));
            tried.add(file);
            if (Files.isRegularFile(file) && allowed.test(file)) {
                return Optional.of(file);
            }
        }
        return Optional.empty();
    }

    String text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LONGEST_TEXT);
            boolean wide = bytes.length >= 2 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe;
            return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).replace("\ufeff", "");
        } catch (IOException e) {
            throw FusionException.of(
                    "%s cannot be read (%s). Check its permissions.", labelOf(file), IoFailures.reason(e));
        }
    }

    String labelOf(Path file) {
        String name = String.valueOf(file.getFileName());
        return "The " + name.substring(name.lastIndexOf('.')) + " file beside " + label;
    }
}
