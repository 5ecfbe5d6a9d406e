package org.geofuse.internal.geo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import org.geofuse.internal.engine.FusionException;
import org.geofuse.internal.engine.Numbers;
import org.geofuse.internal.geotiff.GeoKeys;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.coverage.grid.io.imageio.geotiff.CRS2GeoTiffMetadataAdapter;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoKeyEntry;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffException;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataEncoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffMetadata2CRSAdapter;
import org.geotools.referencing.CRS;
import org.geotools.util.factory.Hints;
import org.w3c.dom.Node;

/** Between GeoTIFF keys and GeoTools' coordinate reference systems, with east as the first axis. */
final class GeoKeyConversion {

    private static final int KEY_DIRECTORY = 34_735;
    private static final int DOUBLE_PARAMETERS = 34_736;
    private static final int ASCII_PARAMETERS = 34_737;
    private static final int USER_DEFINED = 32_767;

    private GeoKeyConversion() {}

    static CoordinateReferenceSystem decode(GeoKeys keys) {
        try {
            if (keys.epsgCode().isPresent()) {
                return CRS.decode("EPSG:" + keys.epsgCode().getAsInt(), true);
            }
            Optional<String> wkt = keys.wkt();
            if (wkt.isPresent()) {
                return CRS.parseWKT(wkt.get());
            }
            return new GeoTiffMetadata2CRSAdapter(new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true))
                    .createCoordinateSystem(new GeoTiffIIOMetadataDecoder(new KeyMetadata(keys)));
        } catch (Exception e) { // All that the adapter declares.
            throw new FusionException(
                    "The CRS '" + Numbers.excerpt(keys.epsgCode().isPresent() ? keys.toString() : keys.ascii())
                            + "' is unknown. Reproject the inputs to a common EPSG system first, as with gdalwarp.",
                    e);
        }
    }

    static GeoKeys encode(CoordinateReferenceSystem system) {
        try {
            Integer code = CRS.lookupEpsgCode(system, false);
            if (code != null && code < USER_DEFINED) {
                return GeoKeys.ofEpsg(code, system instanceof GeographicCRS);
            }
            return keysOf(new CRS2GeoTiffMetadataAdapter(system).parseCoordinateReferenceSystem());
        } catch (FactoryException | GeoTiffException | IllegalArgumentException noKeysForIt) {
            return GeoKeys.ofWkt(system.toWKT());
        }
    }

    private static GeoKeys keysOf(GeoTiffIIOMetadataEncoder encoder) {
        // The first entry is the directory's header.
        List<Integer> directory = new ArrayList<>(List.of(1, 1, 0, encoder.getNumGeoKeyEntries() - 1));
        List<Double> numbers = new ArrayList<>();
        StringBuilder ascii = new StringBuilder();
        for (int i = 1; i < encoder.getNumGeoKeyEntries(); i++) {
            GeoKeyEntry entry = encoder.getGeoKeyEntryAt(i);
            int key = entry.getKeyID();
            if (entry.getTiffTagLocation() == DOUBLE_PARAMETERS) {
                double[] values = encoder.getGeoDoubleParams(key);
                directory.addAll(List.of(key, DOUBLE_PARAMETERS, values.length, numbers.size()));
                Arrays.stream(values).forEach(numbers::add);
            } else if (entry.getTiffTagLocation() == ASCII_PARAMETERS) {
                String text = encoder.getGeoAsciiParam(key).replaceAll("[^ -~]", "?") + "|";
                directory.addAll(List.of(key, ASCII_PARAMETERS, text.length(), ascii.length()));
                ascii.append(text);
            } else {
                directory.addAll(List.of(key, 0, 1, entry.getValueOffset()));
            }
        }
        return GeoKeys.of(
                directory.stream().mapToInt(Integer::intValue).toArray(),
                numbers.stream().mapToDouble(Double::doubleValue).toArray(),
                ascii.toString());
    }

    /** The keys as the tree that a TIFF image reader gives, which is the only form that GeoTools decodes. */
    private static final class KeyMetadata extends IIOMetadata {

        private final GeoKeys keys;

        KeyMetadata(GeoKeys keys) {
            this.keys = keys;
        }

        @Override
        public Node getAsTree(String format) {
            IIOMetadataNode directory = new IIOMetadataNode("TIFFIFD");
            directory.appendChild(field(
                    KEY_DIRECTORY, "TIFFShort", IntStream.of(keys.directory()).boxed()));
            directory.appendChild(field(
                    DOUBLE_PARAMETERS,
                    "TIFFDouble",
                    Arrays.stream(keys.doubles()).boxed()));
            directory.appendChild(field(ASCII_PARAMETERS, "TIFFAscii", Stream.of(keys.ascii())));
            IIOMetadataNode root = new IIOMetadataNode("tiff");
            root.appendChild(directory);
            return root;
        }

        private static Node field(int tag, String type, Stream<?> values) {
            IIOMetadataNode list = new IIOMetadataNode(type + "s");
            values.forEach(value -> {
                IIOMetadataNode item = new IIOMetadataNode(type);
                item.setAttribute("value", value.toString());
                list.appendChild(item);
            });
            IIOMetadataNode field = new IIOMetadataNode("TIFFField");
            field.setAttribute("number", Integer.toString(tag));
            field.appendChild(list);
            return field;
        }

        @Override
        public boolean isReadOnly() {
            return true;
        }

        @Override
        public void mergeTree(String format, Node root) {
            throw new IllegalStateException("read-only");
        }

        @Override
        public void reset() {
            throw new IllegalStateException("read-only");
        }
    }
}
