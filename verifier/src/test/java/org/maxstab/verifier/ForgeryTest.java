package org.maxstab.verifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.maxstab.verifier.Specimen.JSON;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Structure;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Certificates made for diagonal plants, whose distance is that of the slowest pole. */
class ForgeryTest {
    /** The poles are -0.25 and k - 1, so the distance is 0.25 for every k up to 0.75. */
    private static final Plant PLANT =
            Plant.of(new double[][] {{-0.25, 0}, {0, -1}}, new double[][] {{0}, {1}}, new double[][] {{0, 1}});

    private static final Problem NEAR = Problem.of(PLANT).withBounds(-1, 0);
    private static final Problem FAR = Problem.of(PLANT).withBounds(-1e20, 0);

    @TempDir
    Path folder;

    /** Returns a certificate at the lowest corner, with one piece whose witness is a multiple of the first unit vector. */
    private static ObjectNode certificate(Problem problem, double value, double bound, double weight, double length) {
        double[] lower = problem.box().orElseThrow().lower();
        double[] v = new double[2 * problem.families().get(0).size()];
        v[0] = length;
        Certificate.Proof witness = new Certificate.Proof("right", 1, weight, Map.of("v", v, "z", new double[2]));
        Certificate.Part piece = new Certificate.Part(
                List.of(), lower, problem.box().orElseThrow().upper(), List.of(witness));
        return JSON.valueToTree(new Certificate(
                1,
                Certificate.Statement.of(problem),
                "optimal",
                lower,
                new double[2],
                value,
                bound,
                1e-6,
                0,
                List.of(),
                List.of(piece)));
    }

    private static ObjectNode certificate(Problem problem, double value) {
        return certificate(problem, value, value * (1 + 1e-7), 1, 1);
    }

    private List<String> verify(JsonNode certificate, Problem problem, boolean expected) {
        Path file = folder.resolve("certificate.json");
        JSON.writeValue(file, certificate);
        Verdict verdict = Certificates.verify(file, problem);
        assertThat(verdict.accepted()).as("%s", verdict.lines()).isEqualTo(expected);
        return verdict.lines();
    }

    @Test
    void theLastLineStatesTheGap() {
        ObjectNode loose = certificate(NEAR, 0.25, 1000, 1, 1);

        assertThat(verify(certificate(NEAR, 0.25, 0.251, 1, 1).put("rtol", 0.01), NEAR, true))
                .last()
                .isEqualTo("Accepted: optimal. The gap is 0.001001, or 0.004001 times the confirmed value.");
        for (String tolerance : List.of("rtol", "atol")) {
            assertThat(verify(loose.deepCopy().put(tolerance, 1e300), NEAR, true))
                    .last()
                    .isEqualTo(
                            "Accepted, but only as a range for the optimum. The gap is 999.8, or 4000 times the confirmed value.");
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "4.9e-324, 1", "1e-310, 1e-10", "1, 1e-162", "1, 4.9e-324", "1e308, 1e10", "1e-300, 1e160"})
    void noScaleOfAWitnessProvesOneUnitInTheLastPlaceTooLittle(double weight, double length) {
        assertThat(verify(
                                certificate(NEAR, 0, Math.nextDown(0.25), weight, length)
                                        .put("status", "stopped"),
                                NEAR,
                                false)
                        .get(0))
                .contains("on piece 1", "prove only");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/x/0",
                "/z/1",
                "/value",
                "/bound",
                "/rtol",
                "/atol",
                "/problem/upper/0",
                "/pieces/0/lower/0",
                "/pieces/0/witnesses/0/weight",
                "/pieces/0/witnesses/0/data/z/1"
            })
    void aNumberThatIsNotFiniteIsRejected(String place) {
        for (double number : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
            ObjectNode certificate = certificate(NEAR, 0.25);
            JsonPointer pointer = JsonPointer.compile(place);
            if (certificate.at(pointer.head()) instanceof ArrayNode array) {
                array.set(pointer.last().getMatchingIndex(), number);
            } else {
                ((ObjectNode) certificate.at(pointer.head())).put(pointer.last().getMatchingProperty(), number);
            }

            assertThat(verify(certificate, NEAR, false).get(0)).contains("finite");
        }
    }

    @Test
    void aHugeGainBuysNoBoundAndNoValue() {
        ObjectNode raised = certificate(FAR, 0.2501);
        raised.withArray("z").set(1, 1e300);

        assertThat(verify(certificate(FAR, 0.2499), FAR, false).get(0)).contains("prove only");
        assertThat(verify(raised, FAR, false).get(0)).contains("below the value");
    }

    @Test
    void aTrueValueThatRoundingHidesIsNotCalledConfirmed() {
        assertThat(String.join("\n", verify(certificate(FAR, 0.25), FAR, true)))
                .contains("no distance is confirmed", "only as a range for the optimum. The gap is 0.2501");
    }

    @Test
    void aHugeGainBuysNoStability() {
        Problem unstable = Problem.of(PLANT).withBounds(1e20, 1e20);

        assertThat(verify(certificate(unstable, 0.25), unstable, false).get(0)).contains("not stable");
    }

    @Test
    void aHugeFixedEntryOfAControllerBuysNothing() {
        Problem problem = Problem.of(
                        PLANT,
                        Structure.staticGain().withOrder(1).withFree(0, 0).withFixed(1, 1, -1e20))
                .withBounds(-1, 0);

        assertThat(verify(certificate(problem, 0.2499), problem, false).get(0)).contains("prove only");
        assertThat(verify(certificate(problem, 0.2501), problem, false).get(0)).contains("below the value");
    }

    /** In floating point the coefficient is 0 at this corner, but it is 1, and the pole is -1.25. */
    @Test
    void aFormulaThatCancelsBuysNoBound() {
        List<String> names = List.of("s", "t");
        Matrix minusOne = Matrix.of(new double[][] {{-1}});
        Problem problem = Problem.of(Family.of(names, Matrix.of(new double[][] {{-0.25}}))
                        .plus(Coefficient.parse("1 + s - t", names), minusOne))
                .withBounds(1e20, 1e20);

        assertThat(verify(certificate(problem, 0.25), problem, false).get(0)).contains("prove only");
    }

    /** One pole, at 2 plus the sum of the gains. It is stable below 0, or between -1 and 1. */
    @ParameterizedTest
    @CsvSource({
        "LEFT_HALF_PLANE, 1, -1.999999, 0, 1, true",
        "LEFT_HALF_PLANE, 1, -2.000001, 0, 1, false",
        "LEFT_HALF_PLANE, 1, -4, -3, -1, false",
        "LEFT_HALF_PLANE, 16, -0.124999, 0, 1, true",
        "LEFT_HALF_PLANE, 16, -0.125001, 0, 1, false",
        "UNIT_DISC, 1, -0.999, -0.99, 1, true",
        "UNIT_DISC, 1, -1.000001, -0.99, 1, false",
        "UNIT_DISC, 1, -2.1, -1.9, -1, false",
        "UNIT_DISC, 16, -0.061, -0.06, 1, true",
        "UNIT_DISC, 16, -0.062501, -0.062, 1, false"
    })
    void anInertiaWitnessHoldsUpToTheFirstStablePoint(
            Region region, int gains, double lower, double upper, double x, boolean holds) {
        double[][] b = new double[1][gains];
        Arrays.fill(b[0], 1);
        Problem problem = Problem.of(Plant.of(new double[][] {{2}}, b, new double[][] {{1}}))
                .withRegion(region)
                .withBounds(lower, upper);
        ObjectNode certificate = certificate(problem, 0).put("status", "no-stable-point");
        ObjectNode data = certificate
                .withObject("/pieces/0/witnesses/0")
                .put("kind", "inertia")
                .putObject("data");
        data.putArray("x").add(x).add(0);
        data.putArray("at").add(region == Region.UNIT_DISC ? 1 : 0);

        assertThat(verify(certificate, problem, holds))
                .last()
                .asString()
                .contains(holds ? "Accepted: no-stable-point" : "prove only");
    }

    @Test
    void aSingularMassMatrixIsRejected() {
        Problem problem = Problem.of(PLANT.withE(Matrix.of(new double[][] {{1, 0}, {0, 0}})))
                .withBounds(-1, 0);

        assertThat(verify(certificate(problem, 0.25), problem, false).get(0)).contains("E is singular");
    }

    @Test
    void aStructurePastTheLimitIsRejected() {
        ObjectNode certificate = certificate(NEAR, 0.25);
        for (int k = 1; k <= 10_001; k++) {
            certificate.withArray("/problem/free").addObject().put("row", 1).put("column", k);
        }

        assertThat(verify(certificate, NEAR, false).get(0)).contains("more than 10000 entries");
    }

    /** A reader would believe the first bound, and a parser the second. */
    @Test
    void aKeyThatIsGivenTwiceIsRefused() throws IOException {
        String text = certificate(NEAR, 0.25).toString().replace("\"status\"", "\"bound\":0.1,\"status\"");
        Path file = Files.writeString(folder.resolve("twice.json"), text);

        assertThatThrownBy(() -> Certificates.verify(file, NEAR))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContainingAll("twice.json, line 1", "bound");
    }
}
