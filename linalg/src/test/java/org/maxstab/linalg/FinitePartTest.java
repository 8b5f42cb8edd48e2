package org.maxstab.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Complex;

class FinitePartTest {
    private static final double[] POLES = {-0.5, -3, 2};

    /** Returns Weierstrass's form with one nilpotent block, in other coordinates and in units of a given spread. */
    private static Pencil disguised(int index, boolean turned, double decades) {
        int n = POLES.length + index;
        Dense f = Dense.identity(n);
        Dense g = new Dense(n, n).setBlock(0, 0, 1, Dense.identity(POLES.length));
        IntStream.range(0, POLES.length).forEach(k -> f.set(k, k, POLES[k], 0));
        IntStream.range(POLES.length + 1, n).forEach(k -> g.set(k - 1, k, 1, 0));
        SplittableRandom random = new SplittableRandom(index);
        Dense left = units(n, decades, random).times(turn(n, turned, random));
        Dense right = turn(n, turned, random).times(units(n, decades, random));
        return new Pencil(left.times(f).times(right), left.times(g).times(right));
    }

    private static Dense turn(int n, boolean turned, SplittableRandom random) {
        return turned
                ? Qr.of(Dense.identity(n).mapColumns(n, unused -> Vectors.random(n, random)))
                        .q()
                : Dense.identity(n);
    }

    private static Dense units(int n, double decades, SplittableRandom random) {
        Dense units = new Dense(n, n);
        IntStream.range(0, n).forEach(k -> units.set(k, k, Math.pow(10, decades * random.nextDouble(-1, 1)), 0));
        return units;
    }

    @ParameterizedTest
    @CsvSource({"1, false, 0", "1, true, 0", "2, true, 0", "3, true, 0", "4, false, 20", "2, true, 12", "3, true, 12"})
    void findsTheIndexAndThePolesInAnyUnits(int index, boolean turned, double decades) {
        Pencil pencil = disguised(index, turned, decades);

        assertThat(FinitePart.of(pencil).orElseThrow().index()).isEqualTo(index);
        assertThat(pencil.eigenvalues().stream()
                        .mapToDouble(Complex::re)
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {-3, -0.5, 2}, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void thePartsAddUpToTheResolvent(int index) {
        Pencil pencil = disguised(index, true, 0);
        FinitePart part = FinitePart.of(pencil).orElseThrow();
        Complex z = new Complex(0.3, 1.7);
        Dense sum = part.right()
                .times(new Lu(part.finite().at(z)).solve(part.left()))
                .scale(-1);
        Complex power = Complex.ONE;
        for (Dense term : part.polynomial()) {
            sum.addScaled(power.re(), power.im(), term);
            power = power.times(z);
        }

        assertThat(pencil.at(z).times(sum).addToDiagonal(1, 0).normBound()).isLessThan(1e-11);
    }

    @Test
    void aRepeatedEquationMakesThePencilSingular() {
        Dense f = Dense.ofReal(2, 2, new double[] {1, 3, 2, 6});
        Dense g = Dense.ofReal(2, 2, new double[] {0.1, 0.3, 0.7, 2.1});

        assertThat(FinitePart.of(new Pencil(f, g))).isEmpty();
    }
}
