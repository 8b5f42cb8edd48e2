package org.maxstab.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Vectors;

/** The SciPy and SLICOT baselines of benchmarks/peers.py, and the plants that they run on. */
final class Peers {
    private static final String PYTHON = System.getenv().getOrDefault("MAXSTAB_PYTHON", "/usr/bin/python3");

    /** A peer is cut off after this long, which can only flatter it. */
    static final int MAX_SECONDS = 120;

    private static final Path SCRIPT = Measurement.root().resolve("benchmarks/peers.py");

    private Peers() {}

    static Measurement run(int threads, Object... arguments) {
        List<Object> command = new ArrayList<>(List.of(PYTHON, SCRIPT));
        command.addAll(List.of(arguments));
        Measurement peer =
                Measurement.of(command, Map.of("OPENBLAS_NUM_THREADS", String.valueOf(threads)), MAX_SECONDS);
        if (peer.json().has("skipped")) {
            throw new UnavailableException(peer.json().get("skipped").asString());
        }
        return peer;
    }

    /** Runs a peer on one thread and on all cores, and returns the faster run. */
    static Measurement faster(Object... arguments) {
        Measurement one = run(1, arguments);
        Measurement all = run(Runtime.getRuntime().availableProcessors(), arguments);
        return one.seconds() <= all.seconds() ? one : all;
    }

    /** Returns the folder in which plants are kept from one run to the next. */
    static Path workspace() {
        try {
            return Files.createDirectories(Measurement.root().resolve("benchmarks/target/plants"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a plant of the paper's random family. */
    static Path randomPlant(int n, int seed, int gains) {
        Path file = workspace().resolve("random-" + n + "-" + seed + "-" + gains + ".mat");
        if (!Files.exists(file)) {
            run(1, "random", file, n, seed, gains);
        }
        return file;
    }

    /** Returns a problem file for A + x M, with the A of the random family and a Gaussian M of norm near 1. */
    static Path fullRankProblem(int n) {
        Path plant = randomPlant(n, 1, 1);
        Dense term = gaussian(n, n, new Random(n));
        Vectors.scale(term.data(), 0.5 / Math.sqrt(n));
        write(workspace().resolve("term-" + n + ".json"), "{\"M\": " + json(term) + "}");
        return write(
                workspace().resolve("full-rank-" + n + ".yaml"),
                "parameters:\n  x: [-3, 3]\nA0: {file: " + plant.getFileName()
                        + ", variable: A}\nterms:\n  - coefficient: x\n    matrix: term-" + n + ".json\n");
    }

    private static Path write(Path file, String text) {
        try {
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String json(Dense matrix) {
        double[][] rows = matrix.toMatrix().toArray();
        return IntStream.range(0, rows.length)
                .mapToObj(i -> Arrays.toString(rows[i]))
                .collect(Collectors.joining(",\n", "[", "]"));
    }

    static Dense gaussian(int rows, int columns, Random random) {
        double[] entries = new double[rows * columns];
        Arrays.setAll(entries, k -> random.nextGaussian());
        return Dense.ofReal(rows, columns, entries);
    }
}
