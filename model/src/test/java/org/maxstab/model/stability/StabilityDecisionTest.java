package org.maxstab.model.stability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.model.ShiftedFamilies;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.spi.Budget;

class StabilityDecisionTest {
    private static final Boundary AXIS = Boundary.of(Region.LEFT_HALF_PLANE);
    private static final Boundary CIRCLE = Boundary.of(Region.UNIT_DISC);
    private static final List<String> K = List.of("k");

    private static Verdict decide(Family family, Boundary boundary, double k) {
        return new StabilityDecision(boundary, ShiftedFamilies::of, 1, Budget.unlimited()).at(family, new double[] {k});
    }

    private static Verdict decide(Matrix a, Boundary boundary) {
        return decide(Family.of(K, a), boundary, 0);
    }

    /** The eigenvalues are diagonal + 2 sqrt(below above) cos(j pi / (n + 1)). */
    private static Matrix chain(int n, double below, double diagonal, double above) {
        Matrix.SparseBuilder a = Matrix.sparse(n, n).add(0, 0, diagonal, 0);
        for (int i = 1; i < n; i++) {
            a.add(i, i, diagonal, 0).add(i, i - 1, below, 0).add(i - 1, i, above, 0);
        }
        return a.build();
    }

    /** Masses joined by springs and dampers, and tied to nothing, so that they can drift together. */
    private static Matrix freeTrain(int masses) {
        Matrix.SparseBuilder a = Matrix.sparse(2 * masses, 2 * masses);
        for (int i = 0; i < masses; i++) {
            a.add(2 * i, 2 * i + 1, 1, 0).add(2 * i + 1, 2 * i + 1, -0.1, 0);
            for (int j = Math.max(0, i - 1); j <= Math.min(masses - 1, i + 1); j++) {
                a.add(2 * i + 1, 2 * j, j == i ? 0 : 3, 0).add(2 * i + 1, 2 * i, j == i ? 0 : -3, 0);
            }
        }
        return a.build();
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 150, 400, 4000})
    void aGradedChainIsJudgedByItsTrueEigenvalues(int n) {
        double reach = 1.2 * Math.cos(Math.PI / (n + 1));
        assertThat(decide(chain(n, 1.8, -reach - 0.01, 0.2), AXIS)).isEqualTo(Verdict.STABLE);
        assertThat(decide(chain(n, 1.8, -reach + 0.01, 0.2), AXIS)).isEqualTo(Verdict.UNSTABLE);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 12, 100, 400})
    void aRigidBodyModeIsNotStable(int masses) {
        assertThat(decide(freeTrain(masses), AXIS)).isEqualTo(Verdict.UNSTABLE);
    }

    @Test
    void aTriangularCascadeIsJudgedByItsDiagonal() {
        assertThat(decide(chain(20_000, 1e6, -1e-9, 0), AXIS)).isEqualTo(Verdict.STABLE);
        assertThat(decide(chain(200, 1e6, -1, 0), CIRCLE)).isEqualTo(Verdict.UNSTABLE);
    }

    @Test
    void oneBitDecidesAPairOnTheBoundary() {
        // s^3 + s^2 + 3s + c is stable for c < 3, and z^2 - z + c for c < 1.
        for (double c : new double[] {Math.nextDown(3.0), 3, Math.nextUp(3.0)}) {
            assertThat(decide(Matrix.of(new double[][] {{-1, -3, -c}, {1, 0, 0}, {0, 1, 0}}), AXIS))
                    .isEqualTo(c < 3 ? Verdict.STABLE : Verdict.UNSTABLE);
        }
        for (double c : new double[] {Math.nextDown(1.0), 1, Math.nextUp(1.0)}) {
            assertThat(decide(Matrix.of(new double[][] {{1, -c}, {1, 0}}), CIRCLE))
                    .isEqualTo(c < 1 ? Verdict.STABLE : Verdict.UNSTABLE);
        }
    }

    @Test
    void theMassMatrixAndComplexEntriesAreExactToo() {
        // The pencil is i H - zE with H Hermitian and E positive definite, so its eigenvalues are imaginary.
        Family lossless = Family.of(K, Matrix.of(new double[][] {{0, 0.3}, {-0.3, 0}}, new double[][] {
                    {0.7, 0.1}, {0.1, -2}
                }))
                .withE(Matrix.of(new double[][] {{3, 0.1}, {0.1, 7}}))
                .plus(Coefficient.parameter(0), Matrix.identity(2));
        assertThat(decide(lossless, AXIS, 0)).isEqualTo(Verdict.UNSTABLE);
        assertThat(decide(lossless, AXIS, -1e-40)).isEqualTo(Verdict.STABLE);
    }

    @Test
    void aRoundedCoefficientCannotDecideAMarginalCase() {
        Family third = Family.of(K, Matrix.of(new double[][] {{-1}}))
                .plus(Coefficient.parse("1/k", K), Matrix.of(new double[][] {{3}}));
        assertThat(decide(third, AXIS, 3)).isEqualTo(Verdict.UNKNOWN);
        assertThat(decide(third, AXIS, 3.000001)).isEqualTo(Verdict.STABLE);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 12, 100})
    void aDriftThatNoSensorSeesIsAFixedMode(int masses) {
        Matrix force = Matrix.sparse(2 * masses, 1).add(1, 0, 1, 0).build();
        StabilityDecision decision = new StabilityDecision(AXIS, ShiftedFamilies::of, 1, Budget.unlimited());
        for (int sensed = 0; sensed < 2; sensed++) {
            Family loop = Family.of(K, freeTrain(masses))
                    .plus(
                            Coefficient.parameter(0),
                            force,
                            Matrix.sparse(1, 2 * masses).add(0, sensed, 1, 0).build());
            assertThat(decision.hasFixedUnstableMode(loop))
                    .as("a velocity is sensed")
                    .isEqualTo(sensed == 1);
        }
    }

    @Test
    void exactArithmeticAgreesWithClearEigenvaluesAndLiesInTheirEnclosure() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            int n = random.nextInt(1, 9);
            Dense a = Dense.ofReal(n, n, random.doubles((long) n * n, -1, 1).toArray());
            Dense e = Dense.ofReal(n, n, random.doubles((long) n * n, -1, 1).toArray());
            Family family =
                    trial % 3 == 0 ? Family.of(K, a.toMatrix()).withE(e.toMatrix()) : Family.of(K, a.toMatrix());
            Region region = trial % 2 == 0 ? Region.LEFT_HALF_PLANE : Region.UNIT_DISC;
            Enclosure enclosure = Enclosure.of(PencilFamily.of(family), new double[1], region);
            Polynomial exact =
                    ExactPencil.at(family, new double[1]).polynomial().orElseThrow();
            assertThat(enclosure.upper() - enclosure.lower())
                    .isLessThan(1e-9 * (1 + enclosure.outermost().abs()));
            assertThat(exact.isStable(new Boundary(region, enclosure.upper()))).isTrue();
            assertThat(exact.isStable(new Boundary(region, enclosure.lower()))).isFalse();
        }
    }
}
