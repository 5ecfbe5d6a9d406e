package org.geofuse.internal.geotiff;

import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** What GDAL keeps as XML, in the GDAL_METADATA tag and in .aux.xml files. What is added later overrides. */
final class GdalMetadata {

    static final String DESCRIPTION = "description";
    static final String SCALE = "scale";
    static final String OFFSET = "offset";
    static final String COLOR = "colorinterp";
    static final String NODATA = "nodatavalue";
    static final String SRS = "srs";
    static final String TRANSFORM = "geotransform";

    /** The band number of items about the whole file. */
    static final int FILE = -1;

    private static final List<String> BAND_ELEMENTS = List.of(DESCRIPTION, SCALE, OFFSET, COLOR, NODATA);

    private final Map<String, Map<Integer, String>> items = new HashMap<>();

    /** Empty if absent. Bands count from 0. */
    String text(int band, String role) {
        return items.getOrDefault(role, Map.of()).getOrDefault(band, "");
    }

    OptionalDouble number(int band, String role) {
        return parseNumber(text(band, role));
    }

    /** A number as C prints it. */
    static OptionalDouble parseNumber(String text) {
        String number = text.strip().toLowerCase(Locale.ROOT).replace(',', '.');
        if (number.isEmpty()) {
            return OptionalDouble.empty();
        }
        if (number.contains("nan") || number.contains("#ind")) {
            return OptionalDouble.of(Double.NaN);
        }
        if (number.contains("inf")) {
            return OptionalDouble.of(number.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        }
        try {
            return OptionalDouble.of(Double.parseDouble(number));
        } catch (NumberFormatException e) {
            return OptionalDouble.empty();
        }
    }

    /** Adds either kind of document, and says whether it was well formed. */
    boolean add(String xml) {
        if (xml.isBlank()) {
            return true;
        }
        if (xml.contains("<!DOCTYPE")) {
            return false;
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            add(factory.createXMLStreamReader(new StringReader(xml)));
            return true;
        } catch (XMLStreamException | NumberFormatException e) {
            return false;
        }
    }

    private void add(XMLStreamReader reader) throws XMLStreamException {
        int depth = 0;
        int band = FILE;
        while (reader.hasNext()) {
            int event = reader.next();
            if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                String name = reader.getLocalName().toLowerCase(Locale.ROOT);
                String role = attribute(reader, "role").toLowerCase(Locale.ROOT);
                if (depth == 1) {
                    band = name.equals("pamrasterband") ? Integer.parseInt(attribute(reader, "band")) - 1 : FILE;
                }
                if (depth == 1 && name.equals("item") && BAND_ELEMENTS.contains(role)) {
                    put(Integer.parseInt(attribute(reader, "sample")), role, unescape(reader.getElementText()));
                } else if (depth == 1
                        ? name.equals(SRS) || name.equals(TRANSFORM)
                        : depth == 2 && BAND_ELEMENTS.contains(name)) {
                    put(band, name, reader.getElementText());
                } else {
                    depth++;
                }
            }
        }
    }

    private void put(int band, String role, String value) {
        items.computeIfAbsent(role, unused -> new HashMap<>()).put(band, value.strip());
    }

    private static String attribute(XMLStreamReader reader, String name) {
        return Objects.requireNonNullElse(reader.getAttributeValue(null, name), "");
    }

    /** The value of the GDAL_METADATA tag; empty if there is nothing to say. */
    static String describe(List<Band> bands) {
        StringBuilder xml = new StringBuilder();
        for (int b = 0; b < bands.size(); b++) {
            Band band = bands.get(b);
            if (!band.name().isEmpty()) {
                appendItem(xml, b, DESCRIPTION, band.name());
            }
            if (band.scale() != 1 || band.offset() != 0) {
                appendItem(xml, b, SCALE, Double.toString(band.scale()));
                appendItem(xml, b, OFFSET, Double.toString(band.offset()));
            }
            if (band.shownAs() != Band.Color.UNDEFINED) {
                appendItem(xml, b, COLOR, band.shownAs().name().toLowerCase(Locale.ROOT));
            }
        }
        return xml.isEmpty()
                ? ""
                : xml.insert(0, "<GDALMetadata>\n").append("</GDALMetadata>").toString();
    }

    /** GDAL escapes the values in the tag twice. */
    private static void appendItem(StringBuilder xml, int band, String role, String value) {
        xml.append("  <Item name=\"")
                .append(role.toUpperCase(Locale.ROOT))
                .append("\" sample=\"")
                .append(band)
                .append("\" role=\"")
                .append(role)
                .append("\">")
                .append(escape(escape(value.replaceAll("\\p{Cntrl}", " "))))
                .append("</Item>\n");
    }

    static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static String unescape(String text) {
        return text.replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&apos;", "'")
                .replace("&amp;", "&");
    }
}
