package org.geofuse.internal.spark;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;

/**
 * A Spark plugin for the cluster check. The first executor seen writing a granule halts on the spot, as after
 * kill -9, and leaves the file that {@code spark.crash.marker} names.
 */
public final class CrashOnce implements SparkPlugin {

    @Override
    public DriverPlugin driverPlugin() {
        return null;
    }

    @Override
    public ExecutorPlugin executorPlugin() {
        return new ExecutorPlugin() {
            @Override
            public void init(PluginContext context, Map<String, String> settings) {
                File marker = new File(context.conf().get("spark.crash.marker"));
                Thread watcher = new Thread(() -> watch(marker));
                watcher.setDaemon(true);
                watcher.start();
            }
        };
    }

    private static void watch(File marker) {
        while (!marker.exists()) {
            try {
                if (isWriting() && marker.createNewFile()) {
                    Runtime.getRuntime().halt(137);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            LockSupport.parkNanos(5_000_000);
        }
    }

    private static boolean isWriting() {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getClassName().endsWith(".GeoTiffWriter")
                        && frame.getMethodName().equals("write"));
    }
}
