package org.geofuse.internal.server.ows;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An element of a request. Elements and attributes go by their local names.
 *
 * @param upload the decoded content of base64 ComplexData, whose text is then empty
 */
public record Element(
        String name,
        Map<String, String> attributes,
        List<Element> children,
        String text,
        @Nullable Path upload) {

    public String attribute(String key) {
        return attributes.getOrDefault(key, "").strip();
    }

    /** An XML Schema boolean that is false when absent. */
    public boolean flag(String key) {
        return switch (attribute(key)) {
            case "true", "1" -> true;
            case "false", "0", "" -> false;
            default -> throw OwsException.invalid(key, "The attribute " + key + " must be true or false.");
        };
    }

    public List<Element> all(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    public Optional<Element> child(String childName) {
        return all(childName).stream().findFirst();
    }

    public Element require(String childName) {
        return child(childName).orElseThrow(() -> OwsException.missing(childName));
    }

    /** The stripped text of a child that must be there. */
    public String value(String childName) {
        return require(childName).text.strip();
    }

    /** The uploads of this element and of all below it. */
    public Stream<Path> uploads() {
        return Stream.concat(Stream.ofNullable(upload), children.stream().flatMap(Element::uploads));
    }

    /** The first element of this name at any depth below this one. */
    public Optional<Element> descendant(String wanted) {
        return child(wanted)
                .or(() -> children.stream()
                        .flatMap(child -> child.descendant(wanted).stream())
                        .findFirst());
    }
}
