package org.geofuse.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geofuse.internal.server.Requests.RESULT;
import static org.geofuse.internal.server.Requests.STORED;
import static org.geofuse.internal.server.Requests.STORED_RESULT;
import static org.geofuse.internal.server.Requests.execute;
import static org.geofuse.internal.server.Requests.nested;
import static org.geofuse.internal.server.Requests.sharpen;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** 200 good, bad and cancelled jobs from 8 clients, nearly all with inline GeoTIFFs, under the build's -Xmx1g. */
class SoakTest {

    private static final int KINDS = 8;

    /** Less than the requests' images would take if they were kept. */
    private static final long HEAP_SLACK = 2 << 20;

    /** Two scenes, so that a result that reached the wrong client would show. */
    private record Scene(byte[] pan, byte[] ms, Tiff expected) {}

    private final List<Scene> scenes = new ArrayList<>();

    @Test
    void endsWhereItBegan(@TempDir Path folder) throws Exception {
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(1L << 30);
        for (int side : new int[] {64, 80}) {
            Tiff pan = Tiff.pan(side);
            Tiff ms = Tiff.ms(side / 2, 0);
            Path files = Files.createDirectory(folder.resolve("scene" + side));
            scenes.add(new Scene(pan.bytes(), ms.bytes(), TestServer.sharpenedByCommand(pan, ms, files)));
        }
        try (TestServer server = TestServer.on(folder.resolve("data"))) {
            run(server, 0, 2 * KINDS);
            long heap = heapInUse();
            long threads = threads();

            run(server, 2 * KINDS, 200);

            Client.await(() -> threads() <= threads);
            Client.await(() -> heapInUse() - heap < HEAP_SLACK);
            long growth = heapInUse() - heap;
            System.out.printf(
                    "soak: heap %d kB %+d kB, threads %d -> %d%n", heap >> 10, growth >> 10, threads, threads());
            assertThat(openTemporaryFiles(folder)).isEmpty();
        }
    }

    private void run(TestServer server, int first, int count) throws Exception {
        List<Callable<Void>> jobs = new ArrayList<>();
        for (int i = first; i < first + count; i++) {
            int number = i;
            jobs.add(() -> {
                job(server.client(), number, scenes.get(number / KINDS % 2));
                return null;
            });
        }
        Collections.shuffle(jobs, new Random(8));
        ExecutorService clients = Executors.newFixedThreadPool(8);
        try {
            for (Future<Void> job : clients.invokeAll(jobs)) {
                job.get();
            }
        } finally {
            clients.shutdown();
        }
        Client.await(() -> server.scratch().isEmpty() && clients.isTerminated());
    }

    private static void job(Client client, int number, Scene scene) throws Exception {
        String raw = sharpen(RESULT, scene.pan, scene.ms);
        String stored = sharpen(STORED_RESULT, scene.pan, scene.ms);
        switch (number % KINDS) {
            case 0, 1 -> assertRight(client.post(raw), scene);
            case 2 -> {
                Answer accepted = client.post(stored);
                assertRight(
                        client.fetch(client.outcome(accepted).first("Reference").getAttribute("href")), scene);
                client.dismiss(accepted);
            }
            case 3 -> {
                client.post(Requests.publish("soak", "n" + number, nested("coverage", raw)));
                assertRight(client.get("service=WCS&request=GetCoverage&coverageId=soak__n" + number), scene);
            }
            case 4 ->
                assertThat(client.post(sharpen(RESULT, scene.ms, scene.pan)).failure())
                        .containsIgnoringCase("swap");
            case 5 -> {
                byte[] cut = Arrays.copyOf(scene.ms, scene.ms.length / 2);
                Answer answer = client.post(number % 16 < 8 ? sharpen(RESULT, scene.pan, cut) : raw.substring(0, 9000));
                assertThat(answer.first("ExceptionText").getTextContent()).containsAnyOf("input ms", "not well-formed");
            }
            default -> {
                Answer accepted = client.post(number % KINDS == 6 ? stored : execute("probe:Wait", STORED));
                Thread.sleep(number % 5 * 10L);
                assertThat(client.dismiss(accepted).failure()).contains("dismissed");
            }
        }
    }

    private static void assertRight(Answer answer, Scene scene) {
        assertThat(Tiff.read(answer.tiff()).pixels()).isDeepEqualTo(scene.expected.pixels());
    }

    /**
     * What survives a collection; the present usage would also count each thread's fresh allocation buffer. JAI's images
     * go only after their finalizers, and the serial collector compacts fully every fourth time.
     */
    private static long heapInUse() {
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 8; i++) {
            System.runFinalization();
            ManagementFactory.getMemoryMXBean().gc();
            long survived = ManagementFactory.getMemoryPoolMXBeans().stream()
                    .filter(pool -> pool.getType() == MemoryType.HEAP)
                    .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                    .sum();
            least = Math.min(least, survived);
        }
        return least;
    }

    /** Leaves out Jetty's pool, which is bounded and shrinks by itself, but counts its threads that are in our code. */
    private static long threads() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> !thread.getKey().getName().startsWith("geofuse-http")
                        || Arrays.toString(thread.getValue()).contains("org.geofuse"))
                .count();
    }

    /** Spill files have no name while they are open, so they show only among the descriptors, where Linux lists them. */
    private static List<String> openTemporaryFiles(Path folder) throws IOException {
        Path descriptors = Path.of("/proc/self/fd");
        if (!Files.isDirectory(descriptors)) {
            return List.of();
        }
        List<String> open = new ArrayList<>();
        try (Stream<Path> links = Files.list(descriptors)) {
            for (Path link : links.toList()) {
                open.add(Files.exists(link) ? Files.readSymbolicLink(link).toString() : "");
            }
        }
        open.removeIf(file -> file.endsWith("/lock")
                || !(file.startsWith(folder.toString()) || file.matches(".*/geofuse[^/]*\\(deleted\\)")));
        return open;
    }
}
