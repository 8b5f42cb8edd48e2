package org.maxstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.maxstab.Matrix;
import org.maxstab.Plant;

@Tag("shared")
class SharedFormatsTest {
    private static final Path SHARED = Path.of(System.getProperty("maxstab.shared"));

    @Test
    void allFormsOfThePapersPlantAreEqual() throws IOException {
        Plant expected = PlantFiles.read(SHARED.resolve("plants/mengi_4x4.mat"));
        assertThat(files("formats/same-plant", "")).hasSize(15).allSatisfy(file -> {
            Plant plant = PlantFiles.read(file);
            assertThat(PlantFiles.isProblemFile(file)).isFalse();
            assertThat(List.of(plant.a(), plant.b(), plant.c()))
                    .containsExactly(expected.a(), expected.b(), expected.c());
        });
    }

    @Test
    void theVersionsOfOneMatFileAreEqual() throws IOException {
        assertThat(files("formats/mat", "v6-")).hasSize(5).allSatisfy(file -> {
            Map<String, Matrix> expected = PlantFiles.variables(file);
            assertThat(expected).isNotEmpty();
            for (String version : List.of("v7-", "v7.3-")) {
                Path twin = file.resolveSibling(file.getFileName().toString().replace("v6-", version));
                assertThat(PlantFiles.variables(twin)).isEqualTo(expected);
            }
        });
    }

    @Test
    void symmetricMatrixMarketFilesEqualTheirGeneralTwins() throws IOException {
        assertThat(files("formats/mtx", "_general")).hasSize(8).allSatisfy(file -> {
            Path twin = file.resolveSibling(file.getFileName().toString().replace("_general", ""));
            assertThat(PlantFiles.matrix(twin, null)).isEqualTo(PlantFiles.matrix(file, null));
        });
    }

    @Test
    void everyPlantIsRead() throws IOException {
        assertThat(files("plants", ".mat"))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(PlantFiles.read(file).a().rows()).isPositive());
        assertThat(files("reference/norm-cases", ".json"))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(PlantFiles.read(file).d().rows()).isPositive());
        Plant rail = PlantFiles.read(SHARED.resolve("plants/rail_79841.mat"));
        assertThat(rail.a().isSparse() && rail.e().orElseThrow().isSparse()).isTrue();
    }

    @Test
    void filesThatAreEasilyMisreadGiveTheirPlantsOrARefusal() {
        Plant packed = PlantFiles.read(SHARED.resolve("faults/packed-abcd.mat"));
        assertThat(List.of(packed.a().shape(), packed.b().shape(), packed.c().shape()))
                .containsExactly("6x6", "6x1", "1x6");
        assertThat(packed.a().get(5, 5).re()).isEqualTo(-4);
        Path problem = SHARED.resolve("faults/suitesparse-problem.mat");
        assertThat(PlantFiles.read(problem).e()).contains(PlantFiles.matrix(problem, "Problem.aux.E"));
        assertThat(PlantFiles.read(SHARED.resolve("faults/octave-crlf.mat")).e())
                .contains(Matrix.of(new double[][] {{-1, 0}, {0, 1}}));
        assertThatThrownBy(() -> PlantFiles.read(SHARED.resolve("faults/workspace-damper.mat")))
                .hasMessageContaining("the number d may be the plant's D or an unrelated constant");
        assertThatThrownBy(() -> PlantFiles.read(SHARED.resolve("faults/bad-checksum.mat")))
                .hasMessageContaining("a chunk of A fails its Fletcher-32 checksum");
    }

    private static List<Path> files(String folder, String namePart) throws IOException {
        try (Stream<Path> files = Files.list(SHARED.resolve(folder))) {
            return files.filter(file -> file.getFileName().toString().contains(namePart))
                    .toList();
        }
    }
}
