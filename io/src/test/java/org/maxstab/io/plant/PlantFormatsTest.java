package org.maxstab.io.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.io.PlantFiles;

/** One plant as other programs save it; {@code generate.py} beside the files wrote them. */
class PlantFormatsTest {
    static final Path SAMPLES = Path.of(System.getProperty("maxstab.root"), "io/src/test/resources/plants");

    private static final Matrix A = Matrix.of(
            new double[][] {{-1.5, 2, 0}, {0, -3, 0.25}, {7, 0, -8}}, new double[][] {{0, 0, 0}, {0, 4, 0}, {0, 0, 0}});
    private static final Matrix B = Matrix.of(new double[][] {{1, 2}, {3, 4}, {5, -6}});
    private static final Matrix C = Matrix.of(new double[][] {{0.5, 0, -2}});

    @TempDir
    Path folder;

    static List<String> files() {
        return List.of(
                "v4.mat",
                "v4-sparse.mat",
                "v6.mat",
                "v7-struct-sparse.mat",
                "v73-chunked.mat",
                "v73-filters.mat",
                "v73-struct-sparse.mat",
                "octave.mat",
                "octave-struct-sparse.mat",
                "plain.npz",
                "fortran-big-endian.npz");
    }

    @ParameterizedTest
    @MethodSource("files")
    void everyFormatGivesThePlantWhateverItsName(String name) throws IOException {
        Path file = Files.copy(SAMPLES.resolve(name), folder.resolve("plant.yaml"));
        Plant plant = PlantFiles.read(file);
        assertThat(List.of(plant.a(), plant.b(), plant.c())).containsExactly(A, B, C);
        assertThat(plant.a().isSparse()).isEqualTo(name.contains("sparse"));
        assertThat(plant.e()).isEmpty();
        assertThat(PlantFiles.isProblemFile(file)).isFalse();
        assertThat(PlantFiles.matrix(file, "b")).isEqualTo(B);
    }

    /** A file cut between two variables is a valid file, so it may be read; but never with a wrong matrix. */
    @ParameterizedTest
    @MethodSource("files")
    void aTruncatedFileIsRefusedOrHoldsWholeMatrices(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(SAMPLES.resolve(name));
        for (int length = 0; length < bytes.length; length += 1 + bytes.length / 120) {
            Path file = Files.write(folder.resolve("cut" + length), Arrays.copyOf(bytes, length));
            try {
                PlantFiles.variables(file).forEach((variable, matrix) -> {
                    Role role = Role.of(variable);
                    if (role != null) {
                        assertThat(matrix).isEqualTo(role == Role.A ? A : role == Role.B ? B : C);
                    }
                });
            } catch (InvalidProblemException e) {
                assertThat(e).hasMessageStartingWith(file.toString());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void damageNeverEscapesAsAnotherException(String name) throws IOException {
        Random random = new Random(name.hashCode());
        for (int trial = 0; trial < Integer.getInteger("trials", 100); trial++) {
            byte[] bytes = Files.readAllBytes(SAMPLES.resolve(name));
            for (int k = random.nextInt(3); k >= 0; k--) {
                bytes[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? 0xff : random.nextInt());
            }
            Path file = Files.write(folder.resolve("damaged" + trial), bytes);
            try {
                Plant plant = new PlantReader(note -> {}).read(file);
                assertThat(plant.b().rows()).isEqualTo(plant.a().columns());
            } catch (InvalidProblemException e) {
                assertThat(e).hasMessageStartingWith(file.toString());
            }
        }
    }

    @Test
    void aSingleArrayIsA() {
        assertThat(PlantFiles.read(SAMPLES.resolve("a.npy")).a()).isEqualTo(A);
    }

    @Test
    void aGzippedFileIsUnpacked() throws IOException {
        Path file = folder.resolve("plant.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            Files.copy(SAMPLES.resolve("octave.mat"), out);
        }
        assertThat(PlantFiles.read(file).a()).isEqualTo(A);
    }

    @Test
    void octavesSpecialMatricesAreExpanded() {
        Map<String, Matrix> variables = PlantFiles.variables(SAMPLES.resolve("octave.mat"));
        assertThat(variables).containsOnlyKeys("span", "swap", "unit", "A", "B", "C");
        assertThat(variables.get("span")).isEqualTo(Matrix.of(new double[][] {{1, 2, 3}}));
        assertThat(variables.get("swap")).isEqualTo(Matrix.of(new double[][] {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}}));
        assertThat(variables.get("unit")).isEqualTo(Matrix.of(new double[][] {{2, 0}, {0, 2}}));
    }

    @Test
    void aModelObjectGetsTheLineThatExportsIt() {
        assertThatThrownBy(() -> PlantFiles.read(SAMPLES.resolve("model.mat")))
                .hasMessageContaining("[A,B,C,D,E,Ts] = dssdata(sys); save('plant.mat'");
    }
}
