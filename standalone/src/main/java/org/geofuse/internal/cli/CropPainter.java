package org.geofuse.internal.cli;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.geofuse.internal.raster.Plane;

/** A linear contrast stretch of one grey plane, or of red, green and blue, to PNG. */
record CropPainter(double[] black, double[] white) {

    private static final double TAIL = 0.02;
    /** Room beyond the tails, as a share of the range, so that sharpened detail and overshoot are not clipped. */
    private static final double HEADROOM = 0.2;

    static CropPainter of(Plane... planes) {
        double[] black = new double[planes.length];
        double[] white = new double[planes.length];
        for (int b = 0; b < planes.length; b++) {
            double[] sorted = Arrays.stream(planes[b].rows())
                    .flatMapToDouble(row -> IntStream.range(0, row.length).mapToDouble(c -> row[c]))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            if (sorted.length > 0) {
                int cut = (int) (TAIL * sorted.length);
                double room = HEADROOM * (sorted[sorted.length - 1 - cut] - sorted[cut]);
                black[b] = sorted[cut] - room;
                white[b] = sorted[sorted.length - 1 - cut] + room;
            }
        }
        return new CropPainter(black, white);
    }

    /** Missing pixels are transparent. */
    byte[] png(Plane... planes) {
        BufferedImage image = new BufferedImage(planes[0].width(), planes[0].height(), BufferedImage.TYPE_INT_ARGB);
        for (int r = 0; r < image.getHeight(); r++) {
            for (int c = 0; c < image.getWidth(); c++) {
                int colour = Float.isNaN(planes[0].rows()[r][c]) ? 0 : 255;
                for (int channel = 0; channel < 3; channel++) {
                    int b = channel % planes.length;
                    double level = 256 * (planes[b].rows()[r][c] - black[b]) / (white[b] - black[b]);
                    colour = (colour << 8) | (int) Math.max(0, Math.min(255, level));
                }
                image.setRGB(c, r, colour);
            }
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
