package org.maxstab.model.schur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Svd;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.Factors;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Reduction;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedFamily.Purpose;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.ShiftedSystem.Side;
import org.maxstab.model.shifted.Stability;
import org.maxstab.spi.Budget;

/** The expected values are residuals against the whole matrix, and its full SVD. */
class DenseSolvesTest {
    private static final int N = 53;
    private static final int COMPLEX = 1;
    private static final int MASS = 2;
    private static final int FULL_RANK = 4;
    private static final double[] X = {0.7, -1.3};
    private static final List<Complex> SHIFTS = List.of(Complex.ZERO, new Complex(0, 2.5), new Complex(0.4, -9));

    private final Random random = new Random(5);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void solvesAreBackwardStable(int features) {
        assertBackwardStable(family(features), SHIFTS);
    }

    @Test
    void solvesSurviveIntegratorsInTheFactoredMatrix() {
        Dense chain = new Dense(N, N);
        for (int i = 0; i + 1 < N; i++) {
            chain.set(i, i + 1, 1, 0);
            chain.set(i, i, i < 12 ? 0 : -1, 0);
        }
        Family family = Family.of(List.of("a", "b"), chain.toMatrix())
                .plus(Coefficient.parameter(0), gaussian(N, 1, false), gaussian(1, N, false))
                .plus(Coefficient.parameter(1), gaussian(N, 1, false), gaussian(1, N, false));
        List<Complex> shifts = new ArrayList<>(List.of(Complex.ZERO));
        IntStream.range(0, 8).forEach(k -> shifts.add(new Complex(0, Math.pow(0.3, k))));

        assertBackwardStable(family, shifts);
    }

    @Test
    void findsTermsOfLowRankThatAreGivenWhole() {
        Matrix rankThree = Dense.of(gaussian(N, 3, false))
                .times(Dense.of(gaussian(3, N, false)))
                .toMatrix();
        Family base = Family.of(List.of("a"), gaussian(N, N, false));
        try (Operators low = new Operators(base.plus(Coefficient.parameter(0), rankThree));
                Operators full = new Operators(base.plus(Coefficient.parameter(0), gaussian(N, N, false)))) {
            assertThat(LowRankTerms.of(low).orElseThrow().left()).hasSize(3);
            assertThat(LowRankTerms.of(full)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void bracketsHoldTheLeastSingularValueHoweverEarlyTheyStop(int features) {
        Family family = family(features);
        Pencil pencil = PencilFamily.of(family).at(X);
        List<Complex> points =
                IntStream.range(0, 40).mapToObj(k -> new Complex(0, k - 20)).toList();
        double[] exact = points.stream().mapToDouble(pencil::sigma).toArray();
        try (ShiftedFamily solves = new DenseShiftedFamily(family);
                ShiftedSystem system = solves.at(X, Purpose.PROOF)) {
            Sampler sampler = new Sampler(solves.operators(), system, X, 1, 2, Budget.unlimited());
            for (double sharpness : new double[] {0, 0.5, 1 - 1e-9}) {
                List<Sampler.Bracket> found = sampler.brackets(points, (k, lower, upper) -> lower >= sharpness * upper);
                for (int k = 0; k < exact.length; k++) {
                    assertThat(exact[k])
                            .isBetween(
                                    found.get(k).lower() - 1e-12, found.get(k).upper() + 1e-12);
                    assertThat(found.get(k).lower()).isGreaterThanOrEqualTo(sharpness * exact[k] - 1e-12);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 7})
    void aReductionKeepsTheSingularValuesOfTheRestriction(int features) {
        Family family = family(features);
        try (Operators operators = new Operators(family)) {
            Reduction reduction = new Reduction(operators, false);
            for (int count : new int[] {1, 4, N}) {
                reduction.add(
                        IntStream.range(0, count)
                                .mapToObj(k -> Vectors.random(N, random))
                                .toList(),
                        0);
                for (Complex z : SHIFTS) {
                    Dense restricted = PencilFamily.of(family).at(X).at(z).times(Dense.of(reduction.basis()));
                    assertThat(Svd.valuesOf(reduction.pencils().at(X).at(z)))
                            .containsExactly(Svd.valuesOf(restricted), within(1e-11));
                }
            }
            assertThat(reduction.size()).isEqualTo(N);
        }
    }

    /** At this size the products go by strips, and the cover of the unstable side may take shifts. */
    @ParameterizedTest
    @CsvSource({"LEFT_HALF_PLANE, 0.3", "LEFT_HALF_PLANE, -0.01", "UNIT_DISC, 0.3", "UNIT_DISC, -0.01"})
    void aHessenbergFormDecidesStability(Region region, double margin) {
        int n = 500;
        Boundary boundary = Boundary.of(region);
        Dense a = Dense.of(gaussian(n, n, false)).scale(1 / Math.sqrt(n));
        double extent = boundary.extent(boundary.sorted(Eigen.valuesOf(a, null)).get(0));
        a = boundary.isCircle() ? a.scale((1 - margin) / extent) : a.addToDiagonal(-extent - margin, 0);
        try (ShiftedFamily solves = new DenseShiftedFamily(Family.of(List.of(), a.toMatrix()), 0, 1);
                ShiftedSystem system = solves.at(new double[0], Purpose.PROOF)) {
            Sampler sampler = new Sampler(solves.operators(), system, new double[0], 1, 1, Budget.unlimited());
            assertThat(system.stability(boundary, Budget.unlimited()).verdict())
                    .isEqualTo(margin > 0 ? Stability.Verdict.STABLE : Stability.Verdict.UNSTABLE);
            assertThat(sampler.triplet(boundary.point(1)).sigma())
                    .isCloseTo(new Pencil(a, null).sigma(boundary.point(1)), within(1e-12));
        }
    }

    @Test
    void refusesAMassThatIsSingularInItsUnits() {
        Matrix singular = Dense.of(gaussian(N, N - 1, false))
                .times(Dense.of(gaussian(N - 1, N, false)))
                .toMatrix();
        try (ShiftedFamily solves = new DenseShiftedFamily(family(0).withE(singular))) {
            assertThatThrownBy(() -> solves.at(X, Purpose.PROOF))
                    .isInstanceOf(InvalidProblemException.class)
                    .hasMessageContaining("E is too badly scaled");
        }
    }

    private void assertBackwardStable(Family family, List<Complex> shifts) {
        Pencil pencil = PencilFamily.of(family).at(X);

        assertBackwardStable(new DenseShiftedFamily(family), shifts, pencil);
        assertBackwardStable(new DenseShiftedFamily(family, 0, 1), shifts, pencil);
    }

    private void assertBackwardStable(ShiftedFamily solves, List<Complex> shifts, Pencil pencil) {
        try (solves) {
            solves.at(new double[2], Purpose.PROOF).close();
            for (Purpose purpose : Purpose.values()) {
                try (ShiftedSystem system = solves.at(X, purpose);
                        Factors factors = system.factor(shifts)) {
                    assertSolves(system, factors, shifts, pencil, false);
                    assertSolves(system, factors, shifts, pencil, true);
                }
            }
        }
    }

    private void assertSolves(
            ShiftedSystem system, Factors factors, List<Complex> shifts, Pencil pencil, boolean adjoint) {
        int[] indices = IntStream.range(0, shifts.size()).toArray();
        List<double[]> sides =
                shifts.stream().map(z -> Vectors.random(N, random)).toList();
        List<double[]> vectors = sides.stream()
                .map(b -> system.fromOriginal(adjoint ? Side.RIGHT : Side.LEFT, b.clone()))
                .toList();
        if (adjoint) {
            factors.solve(indices, vectors, true);
        } else {
            factors.solve(indices, vectors);
        }
        for (int k : indices) {
            double[] y = system.toOriginal(adjoint ? Side.LEFT : Side.RIGHT, vectors.get(k));
            Dense shifted = pencil.at(shifts.get(k));
            double[] residual = adjoint ? shifted.applyAdjoint(y) : shifted.apply(y);
            Vectors.addScaled(residual, -1, sides.get(k));
            assertThat(Vectors.norm(residual) / Vectors.norm(y)).isLessThan(pencil.roundingFloor(shifts.get(k)));
        }
    }

    private Family family(int features) {
        boolean complex = (features & COMPLEX) != 0;
        Family family = Family.of(List.of("a", "b"), gaussian(N, N, complex))
                .plus(Coefficient.parameter(0), gaussian(N, 2, complex), gaussian(2, N, complex));
        family = (features & FULL_RANK) != 0
                ? family.plus(Coefficient.parameter(1), gaussian(N, N, complex))
                : family.plus(Coefficient.parameter(1), gaussian(N, 1, complex), gaussian(1, N, complex));
        return (features & MASS) != 0 ? family.withE(gaussian(N, N, complex)) : family;
    }

    private Matrix gaussian(int rows, int columns, boolean complex) {
        double[] re = random.doubles((long) rows * columns)
                .map(u -> random.nextGaussian())
                .toArray();
        double[] im = random.doubles((long) rows * columns)
                .map(u -> random.nextGaussian())
                .toArray();
        return Matrix.ofColumns(rows, columns, re, complex ? im : null);
    }
}
