package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.Structure;
import org.maxstab.io.PlantFiles;
import org.maxstab.verifier.Certificates;
import org.maxstab.verifier.Verdict;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class CertificateTest {
    private static final Path ROOT = Path.of(System.getProperty("maxstab.root"));
    private static final Plant PLANT = PlantFiles.read(ROOT.resolve("examples/four-by-four.json"));
    private static final Problem DIAGONAL = Problem.of(
                    PLANT, Structure.staticGain().withFree(0, 0).withFree(1, 1))
            .withBounds(-5, 5);
    private static final Options OPTIONS =
            Options.defaults().withCertificate(true).withThreads(1);
    private static final JsonMapper JSON = new JsonMapper();

    @TempDir
    Path folder;

    private Path certify(Problem problem, Options options, Status expected) throws IOException {
        Result result = MaxStab.solve(problem, options);
        assertThat(result.status()).isEqualTo(expected);
        Path file = folder.resolve("certificate.json");
        try (OutputStream out = Files.newOutputStream(file)) {
            Certificates.write(result, options, out);
        }
        assertThat(Certificates.verify(file, problem).lines())
                .last()
                .asString()
                .startsWith("Accepted: " + expected.id() + ". ");
        return file;
    }

    private Verdict verifyChanged(Path file, Problem problem, Consumer<ObjectNode> change) {
        ObjectNode certificate = (ObjectNode) JSON.readTree(file);
        change.accept(certificate);
        Path changed = folder.resolve("changed.json");
        JSON.writeValue(changed, certificate);
        return Certificates.verify(changed, problem);
    }

    private void assertRejected(Path file, Problem problem, String reason, Consumer<ObjectNode> change) {
        Verdict verdict = verifyChanged(file, problem, change);
        assertThat(verdict.accepted()).isFalse();
        assertThat(verdict.lines().get(0)).contains(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"branch-and-bound", "subspace"})
    void rejectsEveryKindOfForgery(String maximizer) throws IOException {
        Path file = certify(DIAGONAL, OPTIONS.withMaximizer(maximizer), Status.OPTIMAL);

        assertThat(verifyChanged(file, DIAGONAL, c -> {}).accepted()).isTrue();
        assertRejected(
                file, DIAGONAL, "prove only", c -> c.put("bound", c.get("value").asDouble()));
        assertRejected(
                file,
                DIAGONAL,
                "below the value",
                c -> c.put("value", c.get("bound").asDouble()));
        assertRejected(file, DIAGONAL, "above the tolerance", c -> c.put("bound", 1.0));
        assertRejected(file, DIAGONAL, "below the value", c -> c.withArray("x").set(0, -1.3));
        assertRejected(
                file,
                DIAGONAL,
                "do not cover",
                c -> c.withArray("pieces").remove(c.get("pieces").size() - 1));
        assertRejected(file, DIAGONAL, "pieces", c -> c.withArray("pieces").remove(3));
        assertRejected(file, DIAGONAL, "prove only", c -> ((ObjectNode) c.at("/pieces/3")).putArray("witnesses"));
        assertRejected(file, DIAGONAL, "do not cover", c -> ((ArrayNode) c.at("/problem/upper")).set(0, 5000.0));
        assertRejected(file, DIAGONAL, "prove only", c -> c.findValues("v").forEach(v -> ((ArrayNode) v).set(0, 3.0)));
        assertRejected(file, DIAGONAL, "weight", c -> ((ObjectNode) c.at("/pieces/0/witnesses/0")).put("weight", -1));
    }

    @Test
    void saysWhenItsBoxIsNotTheGivenOne() throws IOException {
        Path file = certify(DIAGONAL.withBounds(-1, 1), OPTIONS, Status.OPTIMAL);

        assertThat(Certificates.verify(file, DIAGONAL).lines()).anyMatch(line -> line.startsWith("Note:"));
        assertThat(Certificates.verify(file, DIAGONAL.withBounds(-1, 1)).lines())
                .noneMatch(line -> line.startsWith("Note:"));
    }

    @Test
    void rejectsAChangedPlant() throws IOException {
        Path file = certify(DIAGONAL, OPTIONS, Status.OPTIMAL);
        double[][] a = PLANT.a().toArray();
        a[2][1] = Math.nextUp(a[2][1]);

        Verdict verdict = Certificates.verify(file, List.of(Plant.of(Matrix.of(a), PLANT.b(), PLANT.c())));

        assertThat(verdict.accepted()).isFalse();
        assertThat(verdict.lines().get(0)).contains("digest");
    }

    /** The true optimum is 0.96623596, so no witnesses at all may prove 0.966. */
    @Test
    void noDamageMakesAFalseBoundPass() throws IOException {
        Path file = certify(DIAGONAL, OPTIONS.withRelativeTolerance(1e-3), Status.OPTIMAL);
        Random random = new Random(1);
        double[] extremes = {0, -1, 1e-320, 1e300, -1e300, 7};
        for (int trial = 0; trial < 60; trial++) {
            assertRejected(file, DIAGONAL, "Rejected", certificate -> {
                certificate.put("value", 0.0).put("bound", 0.966).put("status", "stopped");
                List<JsonNode> arrays =
                        new ArrayList<>(certificate.get("pieces").findValues(random.nextBoolean() ? "v" : "z"));
                arrays.addAll(certificate.get("pieces").findValues("u"));
                double extreme = extremes[random.nextInt(extremes.length)];
                arrays.forEach(array -> ((ArrayNode) array).set(random.nextInt(array.size()), extreme));
            });
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void provesThatNoPointIsStable(boolean discrete) throws IOException {
        Plant unreachable = Plant.of(
                new double[][] {{1.2, 0.5, 0}, {-0.5, 1.2, 0}, {1, 1, 0}},
                new double[][] {{0}, {0}, {1}},
                new double[][] {{1, 0, 1}});
        Problem problem = Problem.of(unreachable)
                .withBounds(-3, 3)
                .withRegion(discrete ? Region.UNIT_DISC : Region.LEFT_HALF_PLANE);

        certify(problem, OPTIONS, Status.NO_STABLE_POINT);
        Path file = certify(DIAGONAL, OPTIONS, Status.OPTIMAL);

        assertRejected(
                file,
                DIAGONAL,
                "that no point is stable",
                c -> c.put("status", "no-stable-point").put("value", 0).put("bound", 0));
    }

    @Test
    void certifiesAStoppedSolveOfManyParameters() throws IOException {
        Problem problem = Problem.of(PLANT, Structure.staticGain().withOrder(2)).withBounds(-3, -0.1);

        Path file = certify(problem, OPTIONS.withTimeLimit(Duration.ofMillis(400)), Status.STOPPED);

        assertThat(JSON.readTree(file).get("x")).hasSize(16);
    }

    @Test
    void namesTheFaultOfAFileThatIsNoCertificate() throws IOException {
        Path file = certify(DIAGONAL, OPTIONS, Status.OPTIMAL);
        String text = Files.readString(file);
        for (String broken : List.of(
                "",
                "null",
                "[]",
                text.substring(0, text.length() / 2),
                text.replace("\"cuts\":[]", "\"cuts\":null"),
                text.replace("\"format\":1", "\"format\":2"),
                text.replace("\"rtol\"", "\"rtl\""),
                "[".repeat(100_000))) {
            Files.writeString(file, broken);

            assertThatThrownBy(() -> Certificates.verify(file, DIAGONAL))
                    .isInstanceOf(InvalidProblemException.class)
                    .hasMessageStartingWith(file.toString());
        }
    }

    @Test
    void refusesWhatHasNoCertificate() {
        assertThatThrownBy(() -> Certificates.requireSupported(DIAGONAL.withObjective("hinf")))
                .hasMessageContaining("hinf");
        assertThatThrownBy(() -> Certificates.requireSupported(Problem.of(PLANT)))
                .hasMessageContaining("bounds");
    }
}
