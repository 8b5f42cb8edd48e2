package org.maxstab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.maxstab.cli.Run.DAMPER;
import static org.maxstab.cli.Run.PLANT;
import static org.maxstab.cli.Run.PROBLEM;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifyTest {
    @TempDir
    Path folder;

    @Test
    void acceptsItsOwnPlantInAnyFormAndRejectsAnother() throws IOException {
        Path proof = folder.resolve("proof.cert");
        Run.of("solve", PROBLEM, "--json --certificate", proof).json();
        assertThat(Run.of("verify", proof, PROBLEM).status()).isZero();
        assertThat(Run.of("verify", proof, PLANT, "--json")
                        .json()
                        .get("accepted")
                        .asBoolean())
                .isTrue();

        Path changed = Files.writeString(
                folder.resolve("changed.json"), Files.readString(PLANT).replace("0.1377", "0.1378"));
        Run rejected = Run.of("verify", proof, changed);
        assertThat(rejected.status()).isEqualTo(1);
        assertThat(rejected.out()).contains("Rejected");
    }

    @Tag("shared")
    @ParameterizedTest
    @CsvSource({
        "tiny-weight, faults/tiny-weight.json, 1, prove only",
        "infinite-atol, plants/mengi_4x4.mat, 1, must be finite",
        "huge-rtol, plants/mengi_4x4.mat, 0, only as a range for the optimum. The gap is 999.8"
    })
    void seesThroughTheKnownForgeries(String name, String plant, int status, String verdict) {
        Path shared = Path.of(System.getProperty("maxstab.shared"));

        Run run = Run.of("verify", shared.resolve("faults/" + name + ".cert.json"), shared.resolve(plant));

        assertThat(run.out()).contains(verdict);
        assertThat(run.status()).isEqualTo(status);
    }

    @Test
    void certifiesAffineTerms() throws IOException {
        Path proof = folder.resolve("proof.cert");
        Path problem = Files.writeString(
                folder.resolve("p.yaml"),
                "parameters: {t: [-2, 3]}\nA0: [-1 0; 0 -3]\nterms: [{coefficient: t, matrix: [-1 0; 0 1]}]");
        assertThat(Run.of("solve", problem, "--json --certificate", proof).value())
                .isBetween(2 - 1e-5, 2 + 1e-12);
        assertThat(Run.of("verify", proof, problem).status()).isZero();
    }

    @Test
    void whatCannotBeCertifiedIsRefusedBeforeTheSolve() {
        Path proof = folder.resolve("proof.cert");
        Run.of("solve", DAMPER, "--certificate", proof).assertRefused("affine");
        Run.of("solve", PLANT, "--certificate", proof).assertRefused("needs bounds");
        Run.of("verify", proof, PLANT).assertRefused("proof.cert");
        Run.of("verify", proof, PLANT, "--bounds=0:1").assertRefused("no effect with verify");
        assertThat(folder).isEmptyDirectory();
    }
}
