package org.maxstab.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * One run of a program that prints a JSON object. Each is a fresh process, so the JVM's warm-up is counted.
 *
 * @param wallSeconds of the whole process
 * @param peakBytes its peak resident memory; NaN without GNU time
 */
record Measurement(JsonNode json, double wallSeconds, double peakBytes) {
    private static final Path GNU_TIME = Path.of("/usr/bin/time");

    /** Runs this checkout's command. */
    static Measurement maxstab(Object... arguments) {
        List<Object> command = new ArrayList<>(List.of(root().resolve("maxstab")));
        command.addAll(List.of(arguments));
        command.add("--json");
        return of(command, Map.of(), Integer.MAX_VALUE);
    }

    static Path root() {
        return Path.of(System.getProperty("maxstab.root", "."));
    }

    /** Runs a program for at most this long. One that is cut off reports the limit as its time. */
    static Measurement of(List<Object> command, Map<String, String> environment, int maxSeconds) {
        try {
            Path memory = Files.createTempFile("maxstab-memory", ".txt");
            try {
                return run(command, environment, maxSeconds, memory);
            } finally {
                Files.delete(memory);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }

    /** Returns the time that the program reports for its work, without start-up and reading. */
    double seconds() {
        return number("seconds");
    }

    /** Returns NaN for a key that is null or absent. */
    double number(String key) {
        return json.path(key).isNumber() ? json.get(key).asDouble() : Double.NaN;
    }

    String status() {
        return json.path("status").asString("");
    }

    boolean isClosed() {
        return status().equals("optimal") || status().equals("no-stable-point");
    }

    private static Measurement run(List<Object> command, Map<String, String> environment, int maxSeconds, Path memory)
            throws IOException, InterruptedException {
        boolean timed =
                Files.isExecutable(GNU_TIME) && System.getProperty("os.name").equals("Linux");
        List<String> words = new ArrayList<>();
        if (timed) {
            words.addAll(List.of(GNU_TIME.toString(), "-q", "-f", "%M", "-o", memory.toString()));
        }
        command.forEach(word -> words.add(word.toString()));
        ProcessBuilder builder = new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().putAll(environment);
        long start = System.nanoTime();
        Process process = builder.start();
        if (maxSeconds < Integer.MAX_VALUE && !process.waitFor(maxSeconds, TimeUnit.SECONDS)) {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
            return new Measurement(
                    new JsonMapper().createObjectNode().put("seconds", maxSeconds), maxSeconds, Double.NaN);
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        int status = process.waitFor();
        double wall = (System.nanoTime() - start) * 1e-9;
        if (status != 0 && output.isBlank()) {
            throw new IOException(command + " ended with status " + status);
        }
        double peak = timed ? 1024 * Double.parseDouble(Files.readString(memory).strip()) : Double.NaN;
        return new Measurement(new JsonMapper().readTree(output), wall, peak);
    }
}
