package org.maxstab.io.problem;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.io.ProblemFile;

class ProblemFilePropertyTest {
    /** What opens a matrix, separates entries, separates rows, and closes it. */
    private static final String[][] STYLES = {
        {"[", " ", "; ", "]"},
        {"[", ", ", ";\n   ", "]"},
        {"[", "  ", "\n   ", " ]"},
        {"[", ",", " # row\n   ", "]"},
        {"[[", ", ", "],\n   [", "]]"},
        {"\n  - [", ",\n     ", "]\n  - [", "]"},
        {"\n  - ", " ", "\n  - ", ""},
        {"\n   ", " ", "\n   ", ""},
        {"|\n   ", "\t", "\n   ", ""}
    };

    @TempDir
    Path folder;

    @Test
    void randomMatricesSurviveEveryStyle() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int states = 1 + random.nextInt(4);
            double[][] a = matrix(random, states, states);
            double[][] b = matrix(random, states, 1 + random.nextInt(3));
            double[][] c = matrix(random, 1 + random.nextInt(3), states);
            String text = "A: " + written(a, random) + "\nB: " + written(b, random) + "\nC: " + written(c, random);
            var plant = read(random.nextBoolean() ? text : text.replace("\n", "\r\n"))
                    .problem()
                    .plants()
                    .get(0);
            assertThat(Arrays.asList(plant.a(), plant.b(), plant.c()))
                    .as(text)
                    .containsExactly(Matrix.of(a), Matrix.of(b), Matrix.of(c));
        }
    }

    @Test
    void aDamagedFileIsReadOrRefusedAndNeverCrashes() throws IOException {
        Random random = new Random(2);
        String alphabet = "[]{}:,-&*!|>'\"#%@?;\n\t \\\u0085\u2028\u0007.e1xA<";
        int refused = 0;
        for (int trial = 0; trial < 800; trial++) {
            String example = trial % 2 == 0 ? "damper.yaml" : "four-by-four.yaml";
            String original = Files.readString(Path.of(System.getProperty("maxstab.root"), "examples", example));
            StringBuilder text = new StringBuilder(original.substring(original.indexOf("format")));
            for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
                int at = random.nextInt(text.length());
                switch (random.nextInt(8)) {
                    case 0 -> text.setLength(at);
                    case 1, 2 -> text.delete(at, at + 1 + random.nextInt(6));
                    default -> text.insert(at, alphabet.charAt(random.nextInt(alphabet.length())));
                }
            }
            try {
                assertThat(read(text.toString()).problem().families()).isNotEmpty();
            } catch (InvalidProblemException e) {
                assertThat(e.getMessage()).doesNotContain("Exception");
                refused++;
            }
        }
        assertThat(refused).isBetween(400, 799);
    }

    private ProblemFile read(String text) throws IOException {
        return ProblemFile.read(Files.writeString(folder.resolve("p.yaml"), text));
    }

    private static double[][] matrix(Random random, int rows, int columns) {
        double[][] matrix = new double[rows][columns];
        for (double[] row : matrix) {
            Arrays.setAll(row, j -> random.nextGaussian() * Math.pow(10, random.nextInt(21) - 10));
        }
        return matrix;
    }

    private static String written(double[][] matrix, Random random) {
        String[] style = STYLES[random.nextInt(STYLES.length)];
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).mapToObj(Double::toString).collect(joining(style[1])))
                .collect(joining(style[2], style[0], style[3]));
    }
}
