package org.geofuse.internal.geotiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleEncoderTest {

    @ParameterizedTest
    @CsvSource({
        "UINT8, , 255.7, 255",
        "UINT8, , NaN, 0",
        "UINT8, 255, 300, 254",
        "UINT16, 0, -40, 1",
        "UINT16, 0, 0.2, 1",
        "UINT16, 0, 7.6, 8",
        "UINT16, 0, NaN, 0",
        "UINT16, 0, Infinity, 65535",
        "INT16, -9999, -9999.2, -10000",
        "INT16, -9999, -9998.8, -9998",
        "INT16, -9999, -1e9, -32768",
        "UINT32, 4294967295, 1e12, 4294967294",
        "INT32, 2147483647, NaN, 2147483647",
        "FLOAT32, -Infinity, -Infinity, -3.4028234663852886e38",
        "FLOAT32, -9999, -9999, -9998.984375",
        "FLOAT32, , -0.25, -0.25"
    })
    void roundsClampsAndAvoidsNodata(SampleType type, Double nodata, float sample, double stored) {
        assertThat(new SampleEncoder(type, nodata).stored(sample)).isEqualTo(stored);
    }

    @Property(tries = 200, seed = "1")
    void bulkAgreesWithSingleSamplesAndOnlyGapsAreNodata(@ForAll SampleType type, @ForAll long seed) {
        Random random = new Random(seed);
        double nodata = new double[] {type.min(), type.max(), 0, 100}[random.nextInt(4)];
        float[] row = new float[200];
        for (int i = 0; i < row.length; i++) {
            row[i] = switch (random.nextInt(4)) {
                case 0 -> Float.intBitsToFloat(random.nextInt());
                case 1 -> (float) (nodata + random.nextInt(-4, 5) / 2.0);
                case 2 -> Float.NaN;
                default -> random.nextFloat(-70_000, 70_000);
            };
        }
        SampleEncoder encoder = new SampleEncoder(type, nodata);
        ByteBuffer bytes = ByteBuffer.allocate(8 * row.length);
        encoder.put(row, 3, row.length - 3, bytes);
        bytes.flip();
        float[] quantized = row.clone();
        encoder.quantize(quantized);
        for (int i = 3; i < row.length; i++) {
            double stored = switch (type) {
                case UINT8 -> bytes.get() & 0xff;
                case INT8 -> bytes.get();
                case UINT16 -> bytes.getShort() & 0xffff;
                case INT16 -> bytes.getShort();
                case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt());
                case INT32 -> bytes.getInt();
                case FLOAT32 -> bytes.getFloat();
                case FLOAT64 -> bytes.getDouble();
            };
            double expected = encoder.stored(row[i]);
            assertThat(stored + 0.0).isEqualTo((type == SampleType.FLOAT32 ? (float) expected : expected) + 0.0);
            assertThat(Float.valueOf(quantized[i] + 0f))
                    .isEqualTo(Float.valueOf(stored == nodata ? Float.NaN : (float) stored + 0f));
            assertThat(stored == nodata).isEqualTo(Float.isNaN(row[i]));
        }
        assertThat(bytes.hasRemaining()).isFalse();
    }

    @Test
    void aNodataValueOutsideTheTypeIsRefused() {
        assertThatThrownBy(() -> new SampleEncoder(SampleType.UINT8, -9999.0)).hasMessageContaining("does not fit");
    }
}
