package org.geofuse.internal.geotiff;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Words for I/O failures. The exceptions themselves are never passed on, since their messages hold paths. */
final class IoFailures {

    private IoFailures() {}

    static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null || reason.contains("/") || reason.contains("\\") ? "input or output error" : reason;
    }
}
