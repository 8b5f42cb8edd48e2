package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Coefficient;
import org.maxstab.Design;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Result;
import org.maxstab.Status;

/** The subspace framework against branch and bound on the whole matrices, and against scans. */
class SubspaceTest {
    private static final int DISCRETE = 1;
    private static final int MASS = 2;
    private static final int COMPLEX = 4;
    private static final int FULL_RANK = 8;
    private static final int NONLINEAR = 16;
    private static final int TWO_PLANTS = 32;
    private static final int TWO_PARAMETERS = 64;
    private static final Options ONE_THREAD = Options.defaults().withThreads(1).withTimeLimit(Duration.ofSeconds(60));

    @ParameterizedTest
    @ValueSource(ints = {0, DISCRETE, MASS, COMPLEX, FULL_RANK, NONLINEAR, TWO_PLANTS, TWO_PARAMETERS, 39, 63})
    void provesWhatBranchAndBoundProves(int features) {
        Problem problem = problem(features, new Random(features));
        Result direct = MaxStab.solve(problem, ONE_THREAD.withMaximizer("branch-and-bound"));
        Result reduced = MaxStab.solve(problem, ONE_THREAD.withMaximizer("subspace"));

        assertThat(reduced.status()).isEqualTo(direct.status());
        assertThat(reduced.value()).isCloseTo(direct.value(), within(1.1e-6 * direct.value()));
        assertThat(reduced.bound().orElse(0)).isGreaterThanOrEqualTo(direct.value());
        assertThat(MaxStab.evaluate(problem, reduced.x()).value()).isCloseTo(reduced.value(), within(1e-9));
    }

    @Test
    @Tag("long")
    void provesWhatBranchAndBoundProvesWithEveryMixOfFeatures() {
        for (int features = 0; features < 128; features++) {
            provesWhatBranchAndBoundProves(features);
        }
    }

    @Test
    void findsANarrowStableWindowFromAnUnstableCentre() {
        Problem problem = Problem.of(randomPlant(200, 2)).withBounds(-3, 3);
        Result result = MaxStab.solve(problem, ONE_THREAD);

        assertThat(MaxStab.evaluate(problem, new double[1]).isStable()).isFalse();
        assertThat(result.maximizer()).isEqualTo("subspace");
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.value()).isPositive();
        assertThat(result.subspaceDimension()).isLessThan(60);
        for (double offset : new double[] {-0.3, -0.03, -0.003, 0.003, 0.03, 0.3}) {
            Design nearby = MaxStab.evaluate(problem, new double[] {result.x()[0] + offset}, ONE_THREAD);
            assertThat(nearby.value()).isLessThanOrEqualTo(result.bound().orElseThrow());
        }
    }

    @Test
    void provesThatNothingIsStable() {
        Plant plant = randomPlant(80, 0);
        Matrix a = sum(plant.a(), 1.5, Matrix.identity(80));
        Result result =
                MaxStab.solve(Problem.of(Plant.of(a, plant.b(), plant.c())).withBounds(-0.1, 0.1), ONE_THREAD);

        assertThat(result.maximizer()).isEqualTo("subspace");
        assertThat(result.status()).isEqualTo(Status.NO_STABLE_POINT);
    }

    @Test
    void oneThreadAndOneSeedRepeatExactly() {
        Problem problem = Problem.of(randomPlant(80, 0)).withBounds(-3, 3);
        Result first = MaxStab.solve(problem, ONE_THREAD);
        Result second = MaxStab.solve(problem, ONE_THREAD);

        assertThat(second.x()).isEqualTo(first.x());
        assertThat(second.bound()).isEqualTo(first.bound());
    }

    @Test
    void aSolveThatIsStoppedAnywhereReportsATrueValueAndBound() {
        Problem problem = Problem.of(randomPlant(80, 0)).withBounds(-3, 3);
        Result full = MaxStab.solve(problem, ONE_THREAD);
        for (int polls : new int[] {0, 5, 20, 60}) {
            AtomicInteger count = new AtomicInteger();
            Result stopped = MaxStab.solve(problem, ONE_THREAD.withCancellation(() -> count.incrementAndGet() > polls));

            assertThat(stopped.status())
                    .isIn(polls == 0 ? List.of(Status.STOPPED) : List.of(Status.STOPPED, Status.OPTIMAL));
            assertThat(stopped.design().isConfirmed()).isTrue();
            assertThat(stopped.value())
                    .isCloseTo(MaxStab.evaluate(problem, stopped.x()).value(), within(1e-9));
            assertThat(stopped.bound().orElse(Double.POSITIVE_INFINITY)).isGreaterThanOrEqualTo(full.value());
        }
    }

    @Test
    void aLargeSolveWithoutTimeSaysThatItsValueIsUnconfirmed() {
        Problem problem = Problem.of(randomPlant(310, 0)).withBounds(-3, 3);
        Result result = MaxStab.solve(problem, ONE_THREAD.withTimeLimit(Duration.ZERO));

        assertThat(result.status()).isEqualTo(Status.STOPPED);
        assertThat(result.design().isConfirmed()).isFalse();
        assertThat(String.join(" ", result.notes())).contains("unconfirmed");
    }

    @Test
    @Tag("long")
    void withoutBoundsALocalSearchStabilizesALargePlant() {
        Plant plant = randomPlant(80, 2);
        Result local = MaxStab.solve(Problem.of(plant), ONE_THREAD);
        Result proved = MaxStab.solve(Problem.of(plant).withBounds(-5, 5), ONE_THREAD);

        assertThat(local.status()).isEqualTo(Status.LOCAL);
        assertThat(local.value()).isCloseTo(proved.value(), within(1e-5 * proved.value()));
    }

    @Test
    void aCoefficientWithoutBoundsGivesALocalResult() {
        Plant plant = randomPlant(80, 0);
        Family family = Family.of(List.of("k"), plant.a()).plus(Coefficient.of("k", x -> x[0]), plant.b(), plant.c());
        Result result = MaxStab.solve(Problem.of(family).withBounds(-3, 3), ONE_THREAD);
        Result proved = MaxStab.solve(Problem.of(plant).withBounds(-3, 3), ONE_THREAD);

        assertThat(result.status()).isEqualTo(Status.LOCAL);
        assertThat(result.value()).isCloseTo(proved.value(), within(1e-5 * proved.value()));
    }

    /** Returns a plant like the paper's, with |A| near 10 and |b| and |c| near 7, that is stable at the given gain. */
    private static Plant randomPlant(int n, double stableGain) {
        Random random = new Random(n);
        Matrix a = sum(gaussian(n, n, 3.7 / Math.sqrt(n), false, random), -4.1, Matrix.identity(n));
        Matrix b = gaussian(n, 1, Math.sqrt(50.0 / n), false, random);
        Matrix c = gaussian(1, n, Math.sqrt(50.0 / n), false, random);
        return Plant.of(sum(a, -stableGain, product(b, c)), b, c);
    }

    private static Problem problem(int features, Random random) {
        List<Family> families = (features & TWO_PLANTS) == 0
                ? List.of(family(28, features, random))
                : List.of(family(26, features, random), family(17, features, random));
        return Problem.ofFamilies(families)
                .withRegion((features & DISCRETE) != 0 ? Region.UNIT_DISC : Region.LEFT_HALF_PLANE)
                .withBounds(-1, 1.5);
    }

    private static Family family(int n, int features, Random random) {
        boolean complex = (features & COMPLEX) != 0;
        boolean discrete = (features & DISCRETE) != 0;
        double unit = 1 / Math.sqrt(complex ? 2.0 * n : n);
        List<String> names = (features & TWO_PARAMETERS) != 0 ? List.of("p", "q") : List.of("p");
        Matrix a = sum(gaussian(n, n, 0.7 * unit, complex, random), discrete ? 0 : -0.9, Matrix.identity(n));
        Family family = Family.of(names, a);
        for (int j = 0; j < names.size(); j++) {
            Coefficient f = (features & NONLINEAR) != 0
                    ? Coefficient.parse("sin(2*" + names.get(j) + ")", names)
                    : Coefficient.parameter(j);
            family = (features & FULL_RANK) != 0
                    ? family.plus(f, gaussian(n, n, 0.3 * unit, complex, random))
                    : family.plus(f, gaussian(n, 1, 2 * unit, complex, random), gaussian(1, n, unit, complex, random));
        }
        Matrix e = sum(gaussian(n, n, 0.2 * unit, complex, random), 1, Matrix.identity(n));
        return (features & MASS) != 0 ? family.withE(e) : family;
    }

    private static Matrix gaussian(int rows, int columns, double scale, boolean complex, Random random) {
        double[] re = new double[rows * columns];
        double[] im = new double[rows * columns];
        for (int k = 0; k < re.length; k++) {
            re[k] = scale * random.nextGaussian();
            im[k] = complex ? scale * random.nextGaussian() : 0;
        }
        return Matrix.ofColumns(rows, columns, re, im);
    }

    private static Matrix sum(Matrix a, double factor, Matrix b) {
        Matrix.SparseBuilder sum = Matrix.sparse(a.rows(), a.columns());
        a.forEachNonzero(sum::add);
        b.forEachNonzero((i, j, re, im) -> sum.add(i, j, factor * re, factor * im));
        return sum.build();
    }

    private static Matrix product(Matrix column, Matrix row) {
        Matrix.SparseBuilder product = Matrix.sparse(column.rows(), row.columns());
        column.forEachNonzero((i, k, b, unused) -> row.forEachNonzero((l, j, c, none) -> product.add(i, j, b * c, 0)));
        return product.build();
    }
}
