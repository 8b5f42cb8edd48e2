package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Design;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Plugins;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.linalg.Dense;

/** New units for the states, the inputs, the outputs and time change neither a value, nor its floor, nor a design. */
class UnitsTest {
    private static final Options OPTIONS =
            Options.defaults().withPlugins(Plugins.discover()).withThreads(1).withRelativeTolerance(1e-5);

    /** A plant in new units: its gains are the old ones times the given factor, its poles and its norm likewise. */
    private record Rescaled(Problem problem, double gain, double value) {}

    private static Rescaled inUnits(long seed, String objective, double decades) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(2, 7);
        Dense a = Dense.ofReal(
                        n,
                        n,
                        random.doubles((long) n * n, -1, 1)
                                .map(v -> seed % 2 == 0 && v > 0.3 ? 0 : v)
                                .toArray())
                .addToDiagonal(-1.5, 0);
        Dense b = Dense.ofReal(n, 2, random.doubles(2L * n, -1, 1).toArray());
        Dense c = Dense.ofReal(2, n, random.doubles(2L * n, -1, 1).toArray());
        double[] units = random.doubles(n + 5L, -1, 1)
                .map(power -> Math.pow(10, decades * power))
                .toArray();
        Dense t = Dense.identity(n);
        Dense inverse = Dense.identity(n);
        for (int i = 0; i < n; i++) {
            t.set(i, i, units[i], 0);
            inverse.set(i, i, 1 / units[i], 0);
        }
        double time = units[n];
        double u = units[n + 1];
        double y = units[n + 2];
        double w = units[n + 3];
        double z = units[n + 4];
        // With a mass matrix, each equation has a unit of its own.
        boolean hasMass = seed % 3 == 0 && objective.equals("hinf");
        Dense rows = hasMass ? inverse : t;
        Dense inputs = rows.times(b).scale(time);
        Dense outputs = c.times(inverse);
        Plant plant = Plant.of(
                        rows.times(a).times(inverse).scale(time).toMatrix(),
                        inputs.block(0, n, 0, 1).scale(u).toMatrix(),
                        outputs.block(0, 1, 0, n).scale(y).toMatrix())
                .withPerformance(new Plant.Channel(
                        inputs.block(0, n, 1, 1).scale(w).toMatrix(),
                        outputs.block(1, 1, 0, n).scale(z).toMatrix(),
                        number(0.1 * w * z),
                        number(0.5 * u * z),
                        number(0.2 * w * y)));
        plant = hasMass ? plant.withE(rows.times(inverse).toMatrix()).withD(number(0.1 * u * y)) : plant;
        return new Rescaled(
                Problem.of(plant).withObjective(objective), 1 / (u * y), objective.equals("hinf") ? w * z : time);
    }

    private static Matrix number(double value) {
        return Matrix.of(new double[][] {{value}});
    }

    @ParameterizedTest
    @ValueSource(strings = {"hinf", "spectral-abscissa"})
    void aValueAndItsFloorStay(String objective) {
        for (long seed = 0; seed < 60; seed++) {
            Rescaled scaled = inUnits(seed, objective, 14);
            Design plain = MaxStab.evaluate(inUnits(seed, objective, 0).problem(), new double[] {0.1}, OPTIONS);
            Design other = MaxStab.evaluate(scaled.problem(), new double[] {0.1 * scaled.gain()}, OPTIONS);
            assertThat(other.isConfirmed()).as("seed %d", seed).isTrue();
            assertThat(other.value() / scaled.value())
                    .as("seed %d", seed)
                    .isCloseTo(plain.value(), withinPercentage(1e-8));
            assertThat(other.roundingFloor() / scaled.value())
                    .as("seed %d", seed)
                    .isCloseTo(plain.roundingFloor(), withinPercentage(10));
        }
    }

    @ParameterizedTest
    @CsvSource({"hinf, auto", "hinf, local", "spectral-abscissa, auto", "spectral-abscissa, local"})
    void aSearchFindsTheSame(String objective, String maximizer) {
        Options options = OPTIONS.withMaximizer(maximizer).withTimeLimit(Duration.ofSeconds(20));
        for (long seed = 0; seed < Integer.getInteger("units", 12); seed++) {
            Rescaled scaled = inUnits(seed, objective, 14);
            Result plain = MaxStab.solve(inUnits(seed, objective, 0).problem().withBounds(-4, 3), options);
            Result other = MaxStab.solve(scaled.problem().withBounds(-4 * scaled.gain(), 3 * scaled.gain()), options);
            assertThat(other.status())
                    .as("seed %d", seed)
                    .isEqualTo(plain.status())
                    .isNotEqualTo(Status.STOPPED);
            assertThat(other.value() / scaled.value())
                    .as("seed %d", seed)
                    .isCloseTo(plain.value(), withinPercentage(3e-3));
        }
    }

    /** The loop is (s + p)^2 (s + 4p) - k p^3, whose abscissa is least, -p, at k = 0, since the pole at -p is double. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1, 1e6})
    void aCompanionFormGivesTheDesignOfItsCascade(double p) {
        Plant companion = Plant.of(
                new double[][] {{-6 * p, -9 * p * p, -4 * p * p * p}, {1, 0, 0}, {0, 1, 0}},
                new double[][] {{1}, {0}, {0}},
                new double[][] {{0, 0, p * p * p}});
        Plant cascade = Plant.of(
                new double[][] {{-p, 0, 0}, {p, -p, 0}, {0, p, -4 * p}},
                new double[][] {{p}, {0}, {0}},
                new double[][] {{0, 0, 1}});
        for (Plant plant : List.of(companion, cascade)) {
            Result result = MaxStab.solve(
                    Problem.of(plant).withObjective("spectral-abscissa").withBounds(-30, 3), OPTIONS);
            assertThat(result.status()).isEqualTo(Status.OPTIMAL);
            assertThat(result.value()).isCloseTo(-p, withinPercentage(2e-3));
        }
    }
}
