package org.geofuse.internal.server.wms;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geofuse.internal.engine.Numbers;
import org.geofuse.internal.geo.GeoRaster;
import org.geofuse.internal.geotiff.Band;
import org.geofuse.internal.server.ows.Element;
import org.geofuse.internal.server.ows.OwsException;
import org.geofuse.internal.server.ows.Query;

/** Which bands of a layer become red, green and blue, and how each is stretched. Bands count from 0. */
public record Look(List<Integer> bands, List<Stretch> stretches) {

    static final String COLOUR = "geofuse-colour";
    static final String FALSE_COLOUR = "geofuse-false-colour";

    public static final Set<String> DEFAULT_STYLES = Set.of("", "default", "raster", COLOUR);

    private static final List<String> CHANNELS = List.of("RedChannel", "GreenChannel", "BlueChannel");

    /** The function gives the layer's own stretches for a choice of bands. */
    static Look of(MapRequest.Styled style, GeoRaster layer, Function<List<Integer>, List<Stretch>> automatic) {
        if (style.symbolizer().isPresent()) {
            return ofSld(style.symbolizer().get(), layer, automatic);
        }
        List<Integer> bands = naturalBands(layer);
        if (style.style().equals(FALSE_COLOUR) && hasInfrared(layer)) {
            bands = List.of(infrared(layer).orElseThrow(), bands.get(0), bands.get(1));
        } else if (!DEFAULT_STYLES.contains(style.style())) {
            throw OwsException.coded(
                    "StyleNotDefined",
                    "styles",
                    "The layer has no style '" + Numbers.excerpt(style.style())
                            + "'. GetCapabilities lists its styles.");
        }
        return new Look(bands, automatic.apply(bands));
    }

    static boolean hasInfrared(GeoRaster layer) {
        return layer.bands().size() >= 3 && infrared(layer).isPresent();
    }

    /** By name, or else in the order in which sensors with this many bands deliver them. */
    private static List<Integer> naturalBands(GeoRaster layer) {
        OptionalInt red = coloured(layer, Band.Color.RED);
        OptionalInt green = coloured(layer, Band.Color.GREEN);
        OptionalInt blue = coloured(layer, Band.Color.BLUE);
        if (red.isPresent() && green.isPresent() && blue.isPresent()) {
            return List.of(red.getAsInt(), green.getAsInt(), blue.getAsInt());
        }
        return switch (layer.bands().size()) {
            case 1, 2 -> List.of(0, 0, 0);
            case 3 -> List.of(0, 1, 2);
            case 4, 5, 6 -> List.of(2, 1, 0);
            case 8 -> List.of(4, 2, 1);
            default -> List.of(3, 2, 1);
        };
    }

    private static OptionalInt infrared(GeoRaster layer) {
        OptionalInt named = named(layer, "nir|nir1|nir08|near ?i(nfra)?r(ed)?1?");
        int count = layer.bands().size();
        if (named.isPresent() || count < 4 || named(layer, "red").isPresent()) {
            return named;
        }
        return OptionalInt.of(count == 8 ? 6 : count <= 6 ? 3 : 4);
    }

    /** A name counts before a declared colour, which GDAL gives to the first three bands of any 8-bit file. */
    private static OptionalInt coloured(GeoRaster layer, Band.Color colour) {
        OptionalInt named = named(layer, colour.name().toLowerCase(Locale.ROOT));
        return named.isPresent()
                ? named
                : IntStream.range(0, layer.bands().size())
                        .filter(band -> layer.bands().get(band).color() == colour)
                        .findFirst();
    }

    /** Finds "Red", "B4 (red)" or "B4_red", but not "red edge" or "coastal blue". */
    private static OptionalInt named(GeoRaster layer, String pattern) {
        List<String> names = layer.bandNames();
        return IntStream.range(0, names.size())
                .filter(band -> names.get(band)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^a-z0-9]+", " ")
                        .replaceAll("\\b(b|band|sr) ?\\d*\\b", "")
                        .strip()
                        .matches(pattern))
                .findFirst();
    }

    private static Look ofSld(Element symbolizer, GeoRaster layer, Function<List<Integer>, List<Stretch>> automatic) {
        if (symbolizer.child("ColorMap").isPresent()) {
            throw OwsException.invalid("sld_body", "This server draws no ColorMap, only channels and their stretch.");
        }
        List<Element> channels = symbolizer
                .child("ChannelSelection")
                .map(selection -> CHANNELS.stream()
                        .map(name -> selection.child("GrayChannel").orElseGet(() -> selection.require(name)))
                        .toList())
                .orElse(List.of());
        List<Integer> bands = channels.isEmpty()
                ? naturalBands(layer)
                : channels.stream().map(channel -> band(channel, layer)).toList();
        List<Stretch> stretches = IntStream.range(0, 3)
                .mapToObj(c -> (channels.isEmpty() ? Optional.<Stretch>empty() : stretch(channels.get(c)))
                        .or(() -> stretch(symbolizer))
                        .orElseGet(() -> automatic.apply(bands).get(c)))
                .toList();
        return new Look(bands, stretches);
    }

    private static int band(Element channel, GeoRaster layer) {
        double number = Query.number("SourceChannelName", channel.value("SourceChannelName"));
        if (number < 1 || number > layer.bands().size()) {
            throw OwsException.invalid(
                    "sld_body",
                    "The style names a band that the layer lacks; it has "
                            + layer.bands().size() + ".");
        }
        return (int) number - 1;
    }

    private static Optional<Stretch> stretch(Element parent) {
        Optional<Element> contrast = parent.child("ContrastEnhancement");
        List<Element> options = contrast.flatMap(element -> element.child("Normalize"))
                .map(normalize -> normalize.all("VendorOption"))
                .orElse(List.of());
        double[] ends = Stream.of("minValue", "maxValue")
                .flatMap(key -> options.stream()
                        .filter(option -> option.attribute("name").equals(key)))
                .mapToDouble(option -> Query.number("VendorOption", option.text()))
                .toArray();
        double gamma = contrast.flatMap(element -> element.child("GammaValue"))
                .map(value -> Query.number("GammaValue", value.text()))
                .orElse(1.0);
        return ends.length == 2 ? Optional.of(new Stretch(ends[0], ends[1], gamma)) : Optional.empty();
    }
}
