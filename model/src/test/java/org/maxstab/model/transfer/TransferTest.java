package org.maxstab.model.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.ShiftedFamilies;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.schur.DenseShiftedFamily;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.sparse.Samples;

/** The expected values are products over the eigenvalues of the dense matrices, and a closed form. */
class TransferTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})
    void discsEncloseTheQuotientOfDeterminants(int features) {
        Random random = new Random(features);
        int n = (features & 8) == 0 ? 9 : 70;
        Family family = Samples.withFeedback(Samples.random(n, -0.5, 0.5, (features & 1) != 0, random), random);
        family = (features & 2) == 0 ? family : family.withE(Samples.random(n, -1, 0.15, (features & 1) != 0, random));
        double[] x = {30, -7};
        List<Complex> open = PencilFamily.of(family).at(new double[2]).eigenvalues();
        List<Complex> closed = PencilFamily.of(family).at(x).eigenvalues();
        try (Transfer transfer = transfer(family, (features & 4) == 0 ? Samples::solves : DenseShiftedFamily::new)) {
            for (int k = 0; k < 30; k++) {
                Complex centre = new Complex(random.nextGaussian(), k % 3 == 0 ? 0 : random.nextGaussian());
                TransferDisc disc =
                        transfer.discAt(centre, 0, false, Transfer.Growth.SHIFT).orElseThrow();
                Complex z = centre.plus(new Complex(Math.cos(k), Math.sin(k)).times(disc.radius()));
                Complex exact = IntStream.range(0, n)
                        .mapToObj(i ->
                                closed.get(i).minus(z).dividedBy(open.get(i).minus(z)))
                        .reduce(Complex.ONE, Complex::times);
                long above = open.stream()
                        .filter(pole -> pole.im() == 0 && pole.re() > centre.re())
                        .count();

                assertEncloses(transfer, disc, x, z, exact, 1e-11);
                assertThat(open).allMatch(pole -> disc.reach(pole) > 1).anyMatch(pole -> disc.reach(pole) < 8);
                assertThat(disc.parity()).isEqualTo(transfer.isReal && k % 3 == 0 ? 1 - 2 * (above % 2) : 0);
            }
        }
    }

    /** The companion form of (s + a)^n under the gain k a^n has the quotient 1 + k (a / (s + a))^n. */
    @ParameterizedTest
    @CsvSource({"6, 1024", "12, 0.0009765625", "20, 1"})
    void discsServeACompanionForm(int n, double pole) {
        Matrix.SparseBuilder a = Matrix.sparse(n, n);
        long binomial = 1;
        for (int j = 1; j <= n; j++) {
            binomial = binomial * (n + 1 - j) / j;
            a.add(0, j - 1, -binomial * Math.pow(pole, j), 0).add(j % n, j - 1, j < n ? 1 : 0, 0);
        }
        Family family = Family.of(List.of("k"), a.build())
                .plus(
                        Coefficient.parameter(0),
                        Matrix.sparse(n, n).add(0, n - 1, -Math.pow(pole, n), 0).build());
        try (Transfer transfer = transfer(family, ShiftedFamilies::of)) {
            for (double frequency : new double[] {0, 0.1, 0.3}) {
                Complex centre = new Complex(0, frequency * pole);
                TransferDisc disc =
                        transfer.discAt(centre, 0, false, Transfer.Growth.SHIFT).orElseThrow();
                Complex z = centre.plus(new Complex(-disc.radius(), 0));
                Complex factor = new Complex(pole, 0).dividedBy(z.plus(new Complex(pole, 0)));
                Complex power = Collections.nCopies(n, factor).stream().reduce(new Complex(3, 0), Complex::times);

                assertEncloses(transfer, disc, new double[] {3}, z, power.plus(Complex.ONE), 1e-14);
                assertThat(disc.radius()).isGreaterThan(pole / 20);
            }
        }
    }

    private static void assertEncloses(
            Transfer transfer, TransferDisc disc, double[] x, Complex z, Complex exact, double accuracy) {
        double[] coefficients = transfer.coefficientsAt(x);
        double[] value = ReturnDifference.at(transfer, List.of(coefficients)).values(disc, z);
        double[] products = Arrays.stream(transfer.minors.products(coefficients))
                .map(Math::abs)
                .toArray();
        double error = Vectors.realDot(products, disc.errors(z, z));
        assertThat(new Complex(value[0], value[1]).minus(exact).abs())
                .isLessThanOrEqualTo(error + accuracy * exact.abs());
        assertThat(error).isLessThan(1e-2 * (1 + exact.abs()));
    }

    private static Transfer transfer(Family family, Function<Family, ShiftedFamily> solves) {
        Transfer transfer = Transfer.of(family, solves, 0, Samples.budget()).orElseThrow();
        transfer.allow(1e15);
        return transfer;
    }
}
