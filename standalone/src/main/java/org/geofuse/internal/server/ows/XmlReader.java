package org.geofuse.internal.server.ows;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.UnsupportedEncodingException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads untrusted XML in bounded memory. There is no DOCTYPE, hence no entity, and base64 data goes to files. */
public final class XmlReader extends DefaultHandler {

    private static final int MAX_CHARACTERS = 4 << 20;
    private static final int MAX_DEPTH = 200;
    private static final int MAX_UPLOADS = 2000;

    /** What an element, attribute or namespace counts towards {@link #MAX_CHARACTERS} beside its text. */
    private static final int NODE_COST = 64;

    /** The parser gathers a whole tag or comment before it reports anything, so silence is limited too. */
    private static final int MAX_SILENT_BYTES = 1 << 20;

    private record Open(Map<String, String> attributes, List<Element> children, StringBuilder text) {}

    private final Supplier<Path> newFile;
    private final Deque<Open> open = new ArrayDeque<>();
    private @Nullable Base64File upload;
    private @Nullable Element root;
    private long characters;
    private long silentBytes;
    private int uploads;

    private XmlReader(Supplier<Path> newFile) {
        this.newFile = newFile;
    }

    /** Leaves the stream open. The supplier names a new file for each upload; the caller deletes them. */
    public static Element read(InputStream in, Supplier<Path> newFile) throws IOException {
        XmlReader reader = new XmlReader(newFile);
        return reader.parse(new InputSource(reader.watched(in)));
    }

    /** A small document that came as the text of a parameter. */
    public static Element read(String text) {
        XmlReader reader = new XmlReader(() -> {
            throw OwsException.invalid("Body", "Write a request that holds inline data as XML elements, not as text.");
        });
        try {
            return reader.parse(new InputSource(new StringReader(text.strip())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Element parse(InputSource source) throws IOException {
        try {
            parser().parse(source, this);
            return Objects.requireNonNull(root);
        } catch (SAXParseException e) {
            throw malformed("line " + e.getLineNumber() + ": " + e.getMessage());
        } catch (SAXException | UnsupportedEncodingException e) {
            throw malformed("check its encoding");
        } finally {
            if (upload != null) {
                upload.close();
            }
        }
    }

    private static OwsException malformed(String reason) {
        return OwsException.http(
                200,
                reason.contains("disallow-doctype-decl")
                        ? "A request may not hold a DOCTYPE or entities. Remove the declaration."
                        : "The request is not well-formed XML (" + reason + ").");
    }

    private static SAXParser parser() {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty("jdk.xml.cdataChunkSize", 1 << 14);
            parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
            return parser;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException(e);
        }
    }

    private InputStream watched(InputStream source) {
        return new ProxyInputStream(source) {
            @Override
            protected void afterRead(int count) {
                silentBytes += Math.max(0, count);
                if (silentBytes > MAX_SILENT_BYTES) {
                    throw OwsException.http(413, "The request holds a tag or comment of more than 1 MB.");
                }
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public void startPrefixMapping(String prefix, String uri) {
        count(NODE_COST + prefix.length() + uri.length());
    }

    @Override
    public void processingInstruction(String target, String data) {
        count(NODE_COST + target.length());
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes declared) {
        if (open.size() == MAX_DEPTH) {
            throw OwsException.http(413, "The request nests more than " + MAX_DEPTH + " XML elements.");
        }
        if (upload != null) {
            throw OwsException.invalid("ComplexData", "Base64 data cannot hold XML elements.");
        }
        count(NODE_COST + qualified.length());
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < declared.getLength(); i++) {
            count(NODE_COST
                    + declared.getQName(i).length()
                    + declared.getValue(i).length());
            attributes.put(declared.getLocalName(i), declared.getValue(i));
        }
        open.push(new Open(attributes, new ArrayList<>(), new StringBuilder()));
        if (name.equals("ComplexData")) {
            startData(attributes);
        }
    }

    private void startData(Map<String, String> attributes) {
        if ("base64".equalsIgnoreCase(attributes.get("encoding"))) {
            if (++uploads > MAX_UPLOADS) {
                throw OwsException.http(413, "The request holds more than " + MAX_UPLOADS + " inline files.");
            }
            try {
                upload = new Base64File(newFile.get());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        } else if (attributes.getOrDefault("mimeType", "").startsWith("image/")) {
            throw OwsException.invalid("encoding", "An inline raster needs encoding=\"base64\" on its ComplexData.");
        }
    }

    @Override
    public void characters(char[] text, int start, int length) {
        if (upload == null) {
            count(length);
            open.element().text.append(text, start, length);
            return;
        }
        silentBytes = 0;
        try {
            upload.append(text, start, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void endElement(String uri, String name, String qualified) {
        Open ended = open.pop();
        try {
            Path file = upload == null ? null : upload.finish();
            upload = null;
            root = new Element(name, ended.attributes, ended.children, ended.text.toString(), file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (!open.isEmpty()) {
            open.element().children.add(root);
        }
    }

    private void count(int more) {
        silentBytes = 0;
        characters += more;
        if (characters > MAX_CHARACTERS) {
            throw OwsException.http(413, "The request holds more than 4 MB of XML beside its base64 data.");
        }
    }
}
