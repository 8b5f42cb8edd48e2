package org.maxstab.verifier;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Structure;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Problems of two states, each with the certificate that release 1.0.0 wrote for it at rtol 1e-3. The files must keep
 * verifying, so they are never written again.
 */
enum Specimen {
    SPRING(Problem.of(spring(1)).withBounds(-3, 2)),
    SUBSPACE(Problem.of(spring(1)).withBounds(-3, 0)),
    FIXED_ENTRY(
            Problem.of(spring(1), Structure.staticGain().withFixed(0, 0, 0.5)).withBounds(-4, 4)),
    TWO_PLANTS(Problem.ofPlants(List.of(spring(1), spring(0.3)), Structure.staticGain())
            .withBounds(-3, 2)),
    MASS(Problem.of(coupled().withE(Matrix.of(new double[][] {{2, 0.3}, {-0.1, 0.5}})))
            .withBounds(-4, 4)),
    DISCRETE(Problem.of(coupled().withSamplingTime(1)).withBounds(-2, 2)),
    COMPLEX(Problem.of(coupled(), Structure.staticGain().withComplexGains()).withBounds(-2, 2)),
    WIDE_BOX(Problem.of(coupled()).withBounds(-1e9, 1e9)),
    NEVER_STABLE(Problem.of(spring(1)).withBounds(1.5, 4)),
    NEVER_STABLE_DISCRETE(Problem.of(coupled().withE(Matrix.of(new double[][] {{0.2, 0.03}, {0, 0.1}})))
            .withRegion(Region.UNIT_DISC)
            .withBounds(-0.5, 0.5)),
    /** A formula with an offset, whose constant is rounded. */
    FORMULA(Problem.of(Family.of(List.of("t"), coupled().a())
                    .plus(Coefficient.parse("0.1 * (t - 100000.1)", List.of("t")), Matrix.of(new double[][] {
                        {-1, 0.2}, {0.4, -0.7}
                    })))
            .withBounds(99_990, 100_010)),
    /** Stopped, with too many parameters for coordinates. */
    TWELVE_GAINS(Problem.of(Plant.of(
                    new double[][] {{-1, 2}, {-2, -0.5}},
                    new double[][] {{1, 0, 0.5}, {0, 1, -0.5}},
                    new double[][] {{1, 0}, {0, 1}, {0.3, 0.7}, {-0.6, 0.2}}))
            .withBounds(-0.1, 0.1));

    static final JsonMapper JSON = new JsonMapper();

    @SuppressWarnings("ImmutableEnumChecker") // A problem is immutable.
    final Problem problem;

    Specimen(Problem problem) {
        this.problem = problem;
    }

    Path file() {
        return Path.of(System.getProperty("maxstab.root"), "verifier/src/test/resources/release-1.0.0")
                .resolve(name().toLowerCase(Locale.ROOT).replace('_', '-') + ".json");
    }

    ObjectNode certificate() {
        return (ObjectNode) JSON.readTree(file());
    }

    private static Plant spring(double stiffness) {
        return Plant.of(
                new double[][] {{0, 1}, {-stiffness, -0.2}}, new double[][] {{0}, {1}}, new double[][] {{1, 0}, {0, 1}
                });
    }

    private static Plant coupled() {
        return Plant.of(
                new double[][] {{0.3, 1.1}, {-0.9, -0.4}}, new double[][] {{0.7}, {0.3}}, new double[][] {{0.9, 0.6}});
    }
}
