package org.maxstab.model.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.ShiftedFamilies;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.dense.Spectrum;
import org.maxstab.model.schur.DenseShiftedFamily;
import org.maxstab.model.shifted.Factors;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.Stability;
import org.maxstab.model.shifted.Stability.Verdict;

class SparseSystemTest {
    private static final Boundary AXIS = Boundary.of(Region.LEFT_HALF_PLANE);

    private final Random random = new Random(2);

    @Test
    void solvesWithLowRankSparseAndProductTerms() {
        Family family = Samples.withFeedback(Samples.random(80, -3, 1, true, random), random)
                .plus(Coefficient.parameter(0), Samples.random(80, 0, 0.1, false, random))
                .plus(Coefficient.parameter(1), Samples.random(80, 0.1, 0.1, true, random), Matrix.identity(80))
                .plus(
                        Coefficient.constant(2),
                        Matrix.sparse(80, 80).add(3, 70, 1, 1).build())
                .withE(Samples.random(80, 2, 0.2, false, random));
        assertSolves(family, new double[] {2, -1}, new Complex(0.3, 1));
    }

    @Test
    void solvesWhereOnlyTheOpenLoopIsSingular() {
        double shift = -Samples.gridAbscissa(12, 0);
        assertSolves(Samples.withFeedback(Samples.grid(12, 0, shift), random), new double[] {5, -7}, Complex.ZERO);
        Matrix.SparseBuilder integrators = Matrix.sparse(50, 50);
        for (int i = 2; i < 50; i++) {
            integrators.add(i, i, -i, 0);
        }
        assertSolves(Samples.withFeedback(integrators.build(), random), new double[] {5, -7}, Complex.ZERO);
    }

    @Test
    void stabilityAgreesWithAllEigenvaluesJustOnEitherSide() {
        for (int trial = 0; trial < 24; trial++) {
            Region region = trial % 2 == 0 ? Region.LEFT_HALF_PLANE : Region.UNIT_DISC;
            Family family = Samples.withFeedback(Samples.random(120, 0, 0.5, trial % 3 == 0, random), random);
            if (trial % 8 >= 4) {
                family = family.withE(trial % 8 >= 6 ? Samples.random(120, -2, 0.3, false, random) : definite(120));
            }
            double[] x = {3 * random.nextGaussian(), 3 * random.nextGaussian()};
            Boundary boundary = Boundary.of(region);
            Complex outermost = Spectrum.of(PencilFamily.of(family).at(x), boundary)
                    .values()
                    .get(0);
            double edge = boundary.excess(outermost) + boundary.offset();
            assertThat(stability(family, x, new Boundary(region, edge + 1e-4)).verdict())
                    .as("trial %d", trial)
                    .isEqualTo(Verdict.STABLE);
            Stability unstable = stability(family, x, new Boundary(region, edge - 1e-4));
            assertThat(unstable.verdict()).as("trial %d", trial).isEqualTo(Verdict.UNSTABLE);
            assertThat(boundary.excess(unstable.eigenvalues().get(0)))
                    .isCloseTo(boundary.excess(outermost), within(1e-4));
        }
    }

    /** The dense test does not take this many states, so the cover alone decides. */
    @Test
    void theCoverFindsOneFastUnstableModeAmongThousands() {
        int side = 72;
        int n = side * side + 2;
        for (double damping : new double[] {-1e-3, 1e-3}) {
            Matrix.SparseBuilder a = Matrix.sparse(n, n);
            Samples.grid(side, 0.05, -Samples.gridAbscissa(side, 0.05) - 1e-3).forEachNonzero(a::add);
            a.add(n - 2, n - 2, damping, 0).add(n - 1, n - 1, damping, 0).add(0, n - 1, 50, 0);
            a.add(n - 2, n - 1, 300, 0).add(n - 1, n - 2, -300, 0);
            Stability found = stability(Family.of(List.of(), a.build()), new double[0], AXIS);
            assertThat(found.verdict()).isEqualTo(damping < 0 ? Verdict.STABLE : Verdict.UNSTABLE);
            if (damping > 0) {
                assertThat(found.eigenvalues()
                                .get(0)
                                .minus(new Complex(damping, 300))
                                .abs())
                        .isLessThan(1e-9);
            }
        }
    }

    @Test
    void anIntegratorIsUnstableAndASlowPoleIsNot() {
        for (double pole : new double[] {0, -1e-9}) {
            Matrix.SparseBuilder a = Matrix.sparse(60, 60).add(0, 0, pole, 0).add(0, 1, 1, 0);
            for (int i = 1; i < 60; i++) {
                a.add(i, i, -1e6 * i, 0);
            }
            assertThat(stability(Family.of(List.of(), a.build()), new double[0], AXIS)
                            .verdict())
                    .isEqualTo(pole == 0 ? Verdict.UNSTABLE : Verdict.STABLE);
        }
    }

    @Test
    void aHermitianDefinitePencilHasItsDistanceForFree() {
        Family family = Family.of(List.of(), Samples.grid(20, 0, 0)).withE(definite(400));
        double distance = -Samples.gridAbscissa(20, 0);
        assertThat(stability(family, new double[0], AXIS).distanceFloor()).isBetween(distance - 1e-12, distance);
    }

    @Test
    void tellsASingularMassFromABadlyScaledOne() {
        Family family = Family.of(List.of(), Samples.grid(12, 0, 0));
        Matrix.SparseBuilder scaled = Matrix.sparse(144, 144);
        Matrix.identity(144).forEachNonzero((i, j, re, im) -> scaled.add(i, j, i == 6 ? 1e-20 : 1, 0));
        assertThatThrownBy(
                        () -> ShiftedFamilies.of(family.withE(scaled.build())).massFloor())
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("E is too badly scaled");
        Matrix dependent = Samples.grid(12, 0.1, -Samples.gridAbscissa(12, 0.1));
        assertThat(ShiftedFamilies.of(family.withE(dependent)).singularMass()).isPresent();
    }

    @Test
    void choosesByFillAndNotByStorage() {
        Matrix storedDense = Matrix.of(Samples.grid(30, 0.1, 0).toArray());
        try (ShiftedFamily solves = ShiftedFamilies.of(Family.of(List.of(), storedDense))) {
            assertThat(solves).isInstanceOf(SparseShiftedFamily.class);
        }
        Matrix.SparseBuilder filling = Matrix.sparse(400, 400);
        for (int k = 0; k < 3; k++) {
            Samples.random(400, -3, 1, false, random).forEachNonzero(filling::add);
        }
        try (ShiftedFamily solves = ShiftedFamilies.of(Family.of(List.of(), filling.build()))) {
            assertThat(solves).isInstanceOf(DenseShiftedFamily.class);
        }
    }

    @Test
    void refusesATermThatWouldFillTheMemory() {
        int n = 200_000;
        Matrix.SparseBuilder left = Matrix.sparse(n, 40);
        Matrix.SparseBuilder right = Matrix.sparse(40, n);
        for (int i = 0; i < n; i++) {
            left.add(i, i % 40, 1, 0);
            right.add(i % 40, i, 1, 0);
        }
        Family family =
                Family.of(List.of("k"), Matrix.identity(n)).plus(Coefficient.parameter(0), left.build(), right.build());
        assertThatThrownBy(() -> ShiftedFamilies.of(family))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageMatching(".*200000 states would need about [0-9,.]+ GB of memory.*");
    }

    private static Matrix definite(int n) {
        Matrix.SparseBuilder e = Matrix.sparse(n, n);
        for (int i = 0; i < n; i++) {
            e.add(i, i, 1 + i % 7, 0).add(i, (i + 1) % n, 0.4, 0).add((i + 1) % n, i, 0.4, 0);
        }
        return e.build();
    }

    private static Stability stability(Family family, double[] x, Boundary boundary) {
        try (ShiftedFamily solves = Samples.solves(family)) {
            return solves.at(x, ShiftedFamily.Purpose.PROOF).stability(boundary, Samples.budget());
        }
    }

    private void assertSolves(Family family, double[] x, Complex z) {
        Pencil pencil = PencilFamily.of(family).at(x);
        Lu dense = new Lu(pencil.at(z));
        Dense b = Dense.ofColumns(family.size(), List.of(Vectors.random(family.size(), random)));
        try (ShiftedFamily solves = Samples.solves(family);
                Factors factors = solves.at(x, ShiftedFamily.Purpose.ESTIMATE).factor(List.of(z))) {
            double[] plain = b.column(0);
            double[] adjoint = b.column(0);
            factors.solve(new int[1], List.of(plain));
            factors.solve(new int[1], List.of(adjoint), true);
            double size = Vectors.norm(plain) + Vectors.norm(adjoint);
            Vectors.addScaled(plain, -1, dense.solve(b).data());
            Vectors.addScaled(adjoint, -1, dense.solveAdjoint(b).data());
            assertThat(Vectors.norm(plain) + Vectors.norm(adjoint)).isLessThan(1e-10 * size);
        }
    }
}
