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
import org.maxstab.Complex;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.Svd;
import org.maxstab.linalg.Vectors;

/** The SciPy and SLICOT baselines of peers.py, which is kept with the benchmark data, and the plants that they run on. */
final class Peers {
    static final String PYTHON = System.getenv().getOrDefault("MAXSTAB_PYTHON", "/usr/bin/python3");

    /** A peer is cut off after this long, which can only flatter it. */
    private static final int MAX_SECONDS = 120;

    private static final Path SCRIPT = SharedData.path("peers/peers.py");

    private Peers() {}

    static boolean arePresent() {
        return Files.isRegularFile(SCRIPT);
    }

    static Measurement run(int threads, Object... arguments) {
        List<Object> command = new ArrayList<>(List.of(PYTHON, SCRIPT));
        command.addAll(List.of(arguments));
        return Measurement.of(command, Map.of("OPENBLAS_NUM_THREADS", String.valueOf(threads)), MAX_SECONDS);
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

    /** Returns a plant of the paper's random family: that of peers.py if it is there, or else one drawn the same way. */
    static Path randomPlant(int n, int seed, int gains) {
        Path file = workspace().resolve("random-" + n + "-" + seed + "-" + gains + (arePresent() ? ".mat" : ".json"));
        if (!Files.exists(file) && arePresent()) {
            run(1, "random", n, seed, file, gains);
        } else if (!Files.exists(file)) {
            Random random = new Random(seed);
            Dense a = gaussian(n, n, random);
            double abscissa = Eigen.valuesOf(a, null).stream()
                    .mapToDouble(Complex::re)
                    .max()
                    .orElseThrow();
            a.addToDiagonal(-abscissa - 0.08 * Math.sqrt(n), 0).scale(10 / Svd.norm(a));
            write(
                    file,
                    "{\"A\": " + json(a) + ", \"B\": "
                            + json(gaussian(n, 1, random).scale(Math.sqrt(50.0 / n))) + ", \"C\": "
                            + json(gaussian(gains, n, random).scale(Math.sqrt(50.0 / n))) + "}");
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
