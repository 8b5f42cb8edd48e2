package org.maxstab.model.shifted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.ShiftedFamily.Purpose;
import org.maxstab.model.sparse.Samples;
import org.maxstab.spi.Budget;

/** The expected values are full SVDs, and closed forms for normal matrices. */
class BoundaryCoverTest {
    private static final Boundary AXIS = Boundary.of(Region.LEFT_HALF_PLANE);
    private static final double[] X = {0.4, -0.3};

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void interpolatedBracketsHoldTheLeastSingularValue(int features) {
        Random random = new Random(features);
        Boundary boundary = Boundary.of(features >= 4 ? Region.UNIT_DISC : Region.LEFT_HALF_PLANE);
        Family family = Samples.withFeedback(
                Samples.random(40, features >= 4 ? 0 : -1, 0.4, features % 2 == 1, random), random);
        family = (features & 2) == 0 ? family : family.withE(Samples.random(40, 1, 0.1, features % 2 == 1, random));
        Pencil pencil = PencilFamily.of(family).at(X);
        try (ShiftedFamily solves = Samples.solves(family);
                ShiftedSystem system = solves.at(X, Purpose.PROOF)) {
            Sampler sampler = new Sampler(solves.operators(), system, X, 1, 1, Budget.unlimited());
            Interpolation interpolation = new Interpolation(sampler, boundary, solves.massNorm());
            interpolation.add(IntStream.range(0, 60).mapToObj(k -> k / 100.0).toList());
            int sharp = 0;
            for (int k = 0; k < 200; k++) {
                Sampler.Bracket bracket = interpolation.bracket(random.nextDouble(-0.1, 0.7));
                double exact = pencil.sigma(bracket.z());
                assertThat(exact).isBetween(bracket.lower() - 1e-13, bracket.upper() + 1e-13);
                sharp += bracket.lower() > (1 - 1e-6) * exact ? 1 : 0;
            }
            assertThat(sharp).isGreaterThan(50);
        }
    }

    /** The vectors of the first mode stay exact all along, so only the bound on the second value can notice the other. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.1, 0.5, 3})
    void findsAValleyThatTheInterpolatedVectorsCannotSee(double frequency) {
        Matrix.SparseBuilder a = Matrix.sparse(30, 30).add(0, 0, -1, 0).add(1, 1, -1 + 1e-7, frequency);
        IntStream.range(2, 30).forEach(i -> a.add(i, i, -i, 0));
        try (ShiftedFamily solves = Samples.solves(Family.of(List.of(), a.build()));
                ShiftedSystem system = solves.at(new double[0], Purpose.PROOF)) {
            Sampler sampler = new Sampler(solves.operators(), system, new double[0], 1, 1, Budget.unlimited());
            BoundaryCover cover = new BoundaryCover(sampler, solves, AXIS, 1000);
            assertThat(cover.prove(1 - 1e-9, List.of(0.0))).isEqualTo(BoundaryCover.Verdict.DIPS);
            assertThat(cover.prove(1 - 1.01e-7, List.of(frequency))).isEqualTo(BoundaryCover.Verdict.CLEAR);
        }
    }

    /** The mode [-d, w; -w, -d] is normal, so its distance is d. Six thousand states are too many for one dense test. */
    @Test
    void theLevelSetTestTakesUncoupledModesOneByOne() {
        int n = 6000;
        Matrix.SparseBuilder a = Matrix.sparse(n, n);
        for (int k = 0; k < n; k += 2) {
            double damping = k == 4000 ? 0.009 : 0.01;
            a.add(k, k, -damping, 0)
                    .add(k + 1, k + 1, -damping, 0)
                    .add(k, k + 1, k + 1, 0)
                    .add(k + 1, k, -k - 1, 0);
        }
        Matrix ends = Matrix.sparse(n, 1).add(0, 0, 1, 0).add(n - 1, 0, 1, 0).build();
        Family family = Family.of(List.of("k"), a.build())
                .plus(
                        Coefficient.parameter(0),
                        ends,
                        Matrix.sparse(1, n).add(0, 10, 1, 0).build());
        double[] x = {1e-6};
        try (ShiftedFamily solves = Samples.solves(family);
                ShiftedSystem system = solves.at(x, Purpose.PROOF)) {
            Hamiltonian test =
                    new Hamiltonian(solves, new Sampler(solves.operators(), system, x, 1, 1, Budget.unlimited()), AXIS);
            assertThat(DirectSum.of(solves.operators(), x).parts()).hasSize(n / 2 - 2);
            assertThat(system.stability(AXIS, Samples.budget()).verdict()).isEqualTo(Stability.Verdict.STABLE);
            assertThat(test.fits()).isTrue();
            assertThat(test.dips(0.0089)).isEmpty();
            assertThat(test.dips(0.0095).get(0).z().im()).isCloseTo(4001, within(0.004));
        }
    }
}
