package org.geofuse.internal.geotiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;

/** Differences along rows, which make imagery compress better. Both directions work in place. */
final class Predictor {

    static final int NONE = 1;
    /** Each sample less the one to its left. */
    static final int HORIZONTAL = 2;
    /** A row's bytes sorted by significance, the highest first, and then differenced. */
    static final int FLOATING = 3;

    private Predictor() {}

    static int suiting(SampleType type) {
        return type.isFloat() ? FLOATING : HORIZONTAL;
    }

    static void undo(Layout layout, byte[] block) {
        int size = layout.bits / 8;
        int stride = layout.bandsPerBlock();
        int rowBytes = (int) layout.rowBytes();
        ByteBuffer buffer = ByteBuffer.wrap(block).order(layout.order);
        if (layout.predictor == HORIZONTAL && size == 2) {
            accumulateShorts(buffer.asShortBuffer(), rowBytes / 2, stride);
        } else if (layout.predictor == HORIZONTAL) {
            for (int start = 0; start < block.length; start += rowBytes) {
                accumulate(buffer, start, start + rowBytes, size, stride * size);
            }
        } else if (layout.predictor == FLOATING) {
            byte[] sorted = new byte[rowBytes];
            int samples = rowBytes / size;
            for (int start = 0; start < block.length; start += rowBytes) {
                accumulate(buffer, start, start + rowBytes, 1, stride);
                System.arraycopy(block, start, sorted, 0, rowBytes);
                for (int rank = 0; rank < size; rank++) {
                    int first = start + (layout.order.equals(ByteOrder.BIG_ENDIAN) ? rank : size - 1 - rank);
                    for (int i = 0; i < samples; i++) {
                        block[first + i * size] = sorted[rank * samples + i];
                    }
                }
            }
        }
    }

    /** Applies the predictor that suits the type to a little-endian tile of one band, whose height is a multiple of 8. */
    static void apply(SampleType type, byte[] block, int width) {
        int size = type.bytes();
        int rowBytes = width * size;
        ByteBuffer buffer = ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
        if (size == Short.BYTES) {
            differenceShorts(buffer.asShortBuffer(), width);
            return;
        }
        byte[] row = new byte[rowBytes];
        for (int start = 0; start < block.length; start += rowBytes) {
            if (type.isFloat()) {
                System.arraycopy(block, start, row, 0, rowBytes);
                for (int rank = 0; rank < size; rank++) {
                    for (int i = 0; i < width; i++) {
                        block[start + rank * width + i] = row[i * size + size - 1 - rank];
                    }
                }
            }
            difference(buffer, start, start + rowBytes, type.isFloat() ? 1 : size);
        }
    }

    private static void differenceShorts(ShortBuffer block, int width) {
        short[] samples = new short[8 * width];
        short[] left = new short[samples.length];
        for (int start = 0; start < block.limit(); start += samples.length) {
            block.get(start, samples);
            for (int row = 0; row < samples.length; row += width) {
                System.arraycopy(samples, row, left, row + 1, width - 1);
            }
            for (int i = 0; i < samples.length; i++) {
                samples[i] = (short) (samples[i] - left[i]);
            }
            block.put(start, samples);
        }
    }

    private static void accumulateShorts(ShortBuffer block, int rowLength, int stride) {
        short[] row = new short[rowLength];
        for (int start = 0; start < block.limit(); start += rowLength) {
            block.get(start, row);
            for (int band = 0; band < stride; band++) {
                int sum = 0;
                for (int i = band; i < rowLength; i += stride) {
                    sum += row[i];
                    row[i] = (short) sum;
                }
            }
            block.put(start, row);
        }
    }

    private static void accumulate(ByteBuffer block, int start, int end, int size, int step) {
        for (int first = start; first < start + step; first += size) {
            long sum = 0;
            for (int at = first; at < end; at += step) {
                sum += get(block, at, size);
                put(block, at, size, sum);
            }
        }
    }

    private static void difference(ByteBuffer block, int start, int end, int size) {
        long left = 0;
        for (int at = start; at < end; at += size) {
            long sample = get(block, at, size);
            put(block, at, size, sample - left);
            left = sample;
        }
    }

    private static long get(ByteBuffer block, int at, int size) {
        return switch (size) {
            case 1 -> block.get(at);
            case 2 -> block.getShort(at);
            case 4 -> block.getInt(at);
            default -> block.getLong(at);
        };
    }

    private static void put(ByteBuffer block, int at, int size, long value) {
        switch (size) {
            case 1 -> block.put(at, (byte) value);
            case 2 -> block.putShort(at, (short) value);
            case 4 -> block.putInt(at, (int) value);
            default -> block.putLong(at, value);
        }
    }
}
