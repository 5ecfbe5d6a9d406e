package org.geofuse.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** An HTTP response. XML is searched by local name, and must be well-formed. */
record Answer(int status, HttpHeaders headers, byte[] body) {

    String text() {
        return new String(body, UTF_8);
    }

    String header(String name) {
        return headers.firstValue(name).orElse("");
    }

    List<Element> all(String name) {
        try {
            return below(DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(body))
                    .getElementsByTagNameNS("*", name));
        } catch (Exception e) {
            throw new AssertionError("not XML: " + header("Content-Type"), e);
        }
    }

    static List<Element> below(NodeList nodes) {
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    boolean has(String name) {
        return !all(name).isEmpty();
    }

    Element first(String name) {
        List<Element> found = all(name);
        assertThat(found).as(() -> name + " in " + text()).isNotEmpty();
        return found.get(0);
    }

    List<String> values(String name) {
        return all(name).stream().map(Element::getTextContent).toList();
    }

    /** The text of a request that was refused before it ran. */
    String refusal() {
        assertThat(first("ExceptionReport").getParentNode().getParentNode())
                .as(this::text)
                .isNull();
        return first("ExceptionText").getTextContent();
    }

    /** The text of a job that failed. */
    String failure() {
        return first("ProcessFailed").getTextContent();
    }

    byte[] tiff() {
        assertThat(header("Content-Type")).as(this::text).startsWith("image/tiff");
        return body;
    }

    BufferedImage image() {
        assertThat(header("Content-Type")).as(this::text).startsWith("image/");
        try {
            return ImageIO.read(new ByteArrayInputStream(body));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
