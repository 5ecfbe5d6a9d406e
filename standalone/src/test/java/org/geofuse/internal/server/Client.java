package org.geofuse.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.concurrent.Callable;

/** Talks to a server's OWS endpoint. */
record Client(String ows, String credential) {

    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .executor(Runnable::run)
            .build();

    Answer get(String query, String... headers) {
        return fetch(ows + "?" + query, headers);
    }

    Answer fetch(String url, String... headers) {
        return send(HttpRequest.newBuilder(URI.create(url)), headers);
    }

    Answer post(String xml, String... headers) {
        return post(HttpRequest.BodyPublishers.ofString(xml), headers);
    }

    Answer post(HttpRequest.BodyPublisher body, String... headers) {
        return send(
                HttpRequest.newBuilder(URI.create(ows))
                        .header("Content-Type", "application/xml")
                        .POST(body),
                headers);
    }

    /** Follows a stored job to its last status. */
    Answer outcome(Answer accepted) throws Exception {
        String location = statusLocation(accepted);
        Answer[] status = {accepted};
        await(() -> {
            status[0] = fetch(location);
            return !status[0].has("ProcessAccepted") && !status[0].has("ProcessStarted");
        });
        return status[0];
    }

    Answer dismiss(Answer accepted) {
        return fetch(statusLocation(accepted).replace("GetExecutionStatus", "Dismiss"));
    }

    static String statusLocation(Answer accepted) {
        return accepted.first("ExecuteResponse").getAttribute("statusLocation");
    }

    static void await(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.call()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("The awaited state never came.");
            }
            Thread.sleep(100);
        }
    }

    private Answer send(HttpRequest.Builder request, String... headers) {
        for (int i = 0; i < headers.length; i += 2) {
            request.header(headers[i], headers[i + 1]);
        }
        if (!credential.isEmpty()) {
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(credential.getBytes(UTF_8)));
        }
        try {
            HttpResponse<byte[]> response =
                    HTTP.send(request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Answer(response.statusCode(), response.headers(), response.body());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError("No answer from the server.", e);
        }
    }
}
