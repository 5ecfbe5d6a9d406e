package org.geofuse.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geofuse.internal.engine.FusionException;
import org.geofuse.internal.geo.GeoRaster;
import org.geofuse.internal.geotiff.Band;
import org.geofuse.internal.operation.SharpenOperation;
import org.geofuse.internal.sensor.SensorInputs;

/** Finds the sensor and the bands of a Landsat download by the names that the USGS gives its files. */
final class LandsatFiles {

    /**
     * Collections 1 and 2 (LC08_L1TP_..._B4.TIF), the scene identifiers before them (LC80410272015155LGN01_B4.TIF), and
     * the oldest Landsat 7 names (L71041027_02720070505_B40.TIF, whose third character differs between bands).
     */
    private static final Pattern BAND_FILE = Pattern.compile(
            "(?i)(?:L[COETM]0?(?<satellite>[1-9])|L7[12])(?<scene>.*?)_(?:B|band)(?<band>\\d{1,2})\\.tiff?");

    private static final int PAN_BAND = 8;
    private static final Map<Integer, String> ETM =
            Map.of(1, "blue", 2, "green", 3, "red", 4, "nir", 5, "swir1", 7, "swir2");
    private static final Map<Integer, String> OLI =
            Map.of(1, "coastal", 2, "blue", 3, "green", 4, "red", 5, "nir", 6, "swir1", 7, "swir2");

    private record BandFile(Path path, int satellite, String scene, int band) {

        /** Empty for the PAN, and for thermal and cirrus bands, which share no detail with it. */
        Optional<String> name() {
            return satellite < 7 ? Optional.empty() : Optional.ofNullable((satellite == 7 ? ETM : OLI).get(band));
        }
    }

    private LandsatFiles() {}

    /** Names the one band of a Landsat file, if it has no name. */
    static GeoRaster named(GeoRaster raster, Path file) {
        Band band = raster.bands().get(0);
        if (raster.bands().size() > 1 || !band.name().isEmpty()) {
            return raster;
        }
        return parse(file)
                .flatMap(BandFile::name)
                .map(name -> raster.withBands(List.of(new Band(name, band.color(), band.scale(), band.offset()))))
                .orElse(raster);
    }

    /** Adds from the folder what the user has not given: the PAN, the MS bands and the sensor. */
    static void complete(Path folder, Map<String, List<Path>> rasters, Map<String, String> texts, PrintWriter err) {
        Map<Integer, BandFile> bands = scene(folder);
        int satellite = bands.values().iterator().next().satellite();
        if (satellite < 7) {
            throw FusionException.of(
                    "%s holds a Landsat %d scene. Only Landsat 7, 8 and 9 have a panchromatic band.",
                    folder, satellite);
        }
        if (rasters.getOrDefault(SharpenOperation.PAN.name(), List.of()).isEmpty()) {
            BandFile pan = bands.get(PAN_BAND);
            if (pan == null) {
                throw FusionException.of(
                        "%s has no panchromatic band (B8). Level-2 products lack it: download B8 of the scene's"
                                + " Level-1 product, and give it with --pan.",
                        folder);
            }
            rasters.put(SharpenOperation.PAN.name(), List.of(pan.path()));
        }
        if (rasters.getOrDefault(SharpenOperation.MS.name(), List.of()).isEmpty()) {
            List<BandFile> ms = bands.values().stream()
                    .filter(file -> file.name().isPresent())
                    .toList();
            if (ms.isEmpty()) {
                throw FusionException.of("%s has none of the bands B1 to B7. Download those that you want.", folder);
            }
            rasters.put(
                    SharpenOperation.MS.name(), ms.stream().map(BandFile::path).toList());
            err.println("geofuse: Landsat " + satellite + ", bands "
                    + ms.stream()
                            .map(file -> "B" + file.band() + " (" + file.name().orElseThrow() + ")")
                            .collect(Collectors.joining(", ")));
        }
        if (SensorInputs.PARAMETERS.stream().noneMatch(parameter -> texts.containsKey(parameter.name()))) {
            texts.put("sensor", "landsat" + satellite);
        }
    }

    /** The band files of the folder's one scene, by band number. */
    private static Map<Integer, BandFile> scene(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw FusionException.of(
                    Files.exists(folder)
                            ? "%s is not a folder. Unpack a Landsat archive first; give images with --pan and --ms."
                            : "The folder %s does not exist.",
                    folder);
        }
        List<BandFile> files;
        try (Stream<Path> listing = Files.list(folder)) {
            files = listing.sorted().flatMap(file -> parse(file).stream()).toList();
        } catch (IOException e) {
            throw new FusionException("The folder " + folder + " cannot be read. Check its permissions.", e);
        }
        if (files.isEmpty()) {
            throw FusionException.of(
                    "%s holds no Landsat band files (named like LC08_..._B8.TIF). Give the images with --pan and --ms.",
                    folder);
        }
        Map<Integer, BandFile> bands = new TreeMap<>();
        BandFile first = files.get(0);
        for (BandFile file : files) {
            if (!file.scene().equalsIgnoreCase(first.scene()) || file.satellite() != first.satellite()) {
                throw FusionException.of(
                        "%s holds more than one product, such as %s and %s. Give each a folder, or use --pan and --ms.",
                        folder, first.path().getFileName(), file.path().getFileName());
            }
            bands.put(file.band(), file);
        }
        return bands;
    }

    private static Optional<BandFile> parse(Path file) {
        Matcher name = BAND_FILE.matcher(String.valueOf(file.getFileName()));
        if (!name.matches()) {
            return Optional.empty();
        }
        int satellite = name.group("satellite") == null ? 7 : Integer.parseInt(name.group("satellite"));
        int band = Integer.parseInt(name.group("band"));
        boolean padded = satellite == 7 && band >= 10;
        return Optional.of(new BandFile(file, satellite, name.group("scene"), padded ? band / 10 : band));
    }
}
