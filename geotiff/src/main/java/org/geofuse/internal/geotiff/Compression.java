package org.geofuse.internal.geotiff;

/** The lossless compressions that can be written. All but NONE use the predictor that suits the sample type. */
public enum Compression {
    NONE(Codecs.NONE),
    DEFLATE(Codecs.DEFLATE),
    LZW(Codecs.LZW),
    ZSTD(Codecs.ZSTD);

    final int code;

    Compression(int code) {
        this.code = code;
    }
}
