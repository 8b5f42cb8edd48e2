package org.maxstab.linalg.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.Svd;
import org.maxstab.linalg.Vectors;

class SparseLuTest {
    private final Random random = new Random(1);

    @Test
    void solvesBadlyScaledMatricesWithZeroDiagonals() {
        for (int trial = 0; trial < 60; trial++) {
            int n = 1 + random.nextInt(trial < 40 ? 40 : 300);
            List<Integer> rowOf = new ArrayList<>(IntStream.range(0, n).boxed().toList());
            Collections.shuffle(rowOf, random);
            double[] scale = random.doubles(n, -6, 6).map(e -> Math.pow(10, e)).toArray();
            Matrix.SparseBuilder builder = Matrix.sparse(n, n);
            Samples.random(n, 3, 0.5, trial % 2 == 0, random)
                    .forEachNonzero((i, j, re, im) -> builder.add(rowOf.get(i), j, re * scale[i], im * scale[i]));
            Matrix a = builder.build();
            double[] expected = Vectors.random(n, random);
            double[] x = factor(a).substitute(Dense.of(a).apply(expected), false);
            Vectors.addScaled(x, -1, expected);
            assertThat(Vectors.norm(x)).as("trial %d", trial).isLessThan(1e-9);

            double[] b = Vectors.random(n, random);
            double[] y = factor(a).solve(b, true);
            Vectors.addScaled(b, -1, Dense.of(a).applyAdjoint(y));
            assertThat(Vectors.norm(b)).isLessThan(1e-14 * Dense.of(a).normBound() * Vectors.norm(y));
        }
    }

    @Test
    void solvesAnIndefiniteGridWithoutRefinement() {
        Matrix a = Samples.grid(40, 0.3, 4);
        Pattern pattern = Pattern.of(a.rows(), List.of(a));
        for (Complex shift : List.of(new Complex(1e-3, 0), new Complex(0, 1e-3))) {
            SparseMatrix m = SparseMatrix.of(pattern, a).plus(shift, SparseMatrix.identity(pattern));
            double[] b = Vectors.random(a.rows(), random);
            double[] x = new SparseLu(Analysis.of(pattern), m).substitute(b, false);
            Vectors.addScaled(b, -1, m.apply(x, false));
            assertThat(Vectors.norm(b)).isLessThan(1e-12 * Vectors.norm(x));
        }
    }

    @Test
    void givesANullVectorOfASingularMatrix() {
        Matrix a = Matrix.of(new double[][] {{1, -1, 0}, {-1, 2, -1}, {0, -1, 1}});
        double[] x = factor(a).solve(new double[] {1, 0, 0, 0, 0, 0}, false);
        assertThat(Vectors.norm(x)).isGreaterThan(1e15);
        assertThat(Vectors.norm(Dense.of(a).apply(Vectors.normalize(x)))).isLessThan(1e-15);
        assertThat(factor(a).singularValueFloor(random)).isZero();
    }

    @Test
    void knowsTheDeterminantsSignAndBoundsTheLeastSingularValue() {
        for (int trial = 0; trial < 30; trial++) {
            Matrix a = Samples.random(5 + random.nextInt(90), 0.3, 1, false, random);
            long negatives = Eigen.valuesOf(Dense.of(a), null).stream()
                    .filter(z -> z.im() == 0 && z.re() < 0)
                    .count();
            assertThat(factor(a).determinantSign()).isEqualTo(negatives % 2 == 0 ? 1 : -1);
            double least = Svd.least(Dense.of(a));
            assertThat(factor(a).singularValueFloor(random)).isBetween(least / 3, least);
        }
    }

    @Test
    void ordersAGridWithLittleFillAndPredictsItsMemory() {
        Matrix a = Samples.grid(100, 0, 0);
        Pattern pattern = Pattern.of(a.rows(), List.of(a));
        Analysis analysis = Analysis.of(pattern);
        // The band order has 2 n^1.5 entries.
        assertThat(analysis.factorEntries()).isLessThan(2e6 / 4);
        SparseMatrix complex = SparseMatrix.of(pattern, a).plus(new Complex(0, 1), SparseMatrix.identity(pattern));
        assertThat((double) new SparseLu(analysis, complex).bytes())
                .isBetween(0.7 * analysis.factorBytes(), analysis.factorBytes());
    }

    @Test
    void choleskyBoundsTheLeastEigenvalueFromBelow() {
        Matrix a = Samples.grid(30, 0, 0);
        Pattern pattern = Pattern.of(a.rows(), List.of(a));
        Cholesky cholesky =
                new Cholesky(Analysis.of(pattern), SparseMatrix.of(pattern, a).hermitianPart(new Complex(-1, 0)));
        double least = -Samples.gridAbscissa(30, 0);
        assertThat(cholesky.sharpFloor(0, 1e-12, random).orElseThrow()).isBetween(least - 1e-12, least);
        assertThat(cholesky.floorAt(least * (1 + 1e-9))).isEmpty();
    }

    private static SparseLu factor(Matrix a) {
        Pattern pattern = Pattern.of(a.rows(), List.of(a));
        return new SparseLu(Analysis.of(pattern), SparseMatrix.of(pattern, a));
    }
}
