package com.example.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.spi.Evaluation;

/** The Hermitian part R + iS of a family, as the real symmetric [R -S; S R], which has the same eigenvalues. */
final class SymmetricPart {
    private final Family family;
    private final double[][] base;
    private final List<double[][]> terms = new ArrayList<>();

    SymmetricPart(Family family) {
        this.family = family;
        Matrix identity = Matrix.identity(family.size());
        base = embed(family.base(), identity);
        for (Family.Term term : family.terms()) {
            terms.add(embed(term.left(), term.right() == null ? identity : term.right()));
        }
    }

    /** With the unit eigenvector v, the eigenvalue is v'H(x)v and its derivative is that of H(x) alone. */
    Evaluation negatedLargestEigenvalue(double[] x) {
        double[][] h = Arrays.stream(base).map(double[]::clone).toArray(double[][]::new);
        double size = Jacobi.norm(base);
        for (int k = 0; k < terms.size(); k++) {
            double factor = family.terms().get(k).coefficient().value(x);
            size += Math.abs(factor) * Jacobi.norm(terms.get(k));
            for (int i = 0; i < h.length; i++) {
                for (int j = 0; j < h.length; j++) {
                    h[i][j] += factor * terms.get(k)[i][j];
                }
            }
        }
        double[] v = Jacobi.topEigenvector(h);
        double[] gradient = new double[x.length];
        for (int k = 0; k < terms.size(); k++) {
            double[] slopes = family.terms().get(k).coefficient().gradient(x);
            double weight = quadraticForm(terms.get(k), v);
            Arrays.setAll(gradient, j -> gradient[j] - weight * slopes[j]);
        }
        return Evaluation.of(x, -quadraticForm(h, v), gradient).withRoundingFloor(8 * h.length * Math.ulp(size));
    }

    private static double[][] embed(Matrix left, Matrix right) {
        int n = left.rows();
        double[][] h = new double[2 * n][2 * n];
        left.forEachNonzero((i, k, re, im) -> {
            for (int j = 0; j < n; j++) {
                Complex half = new Complex(re / 2, im / 2).times(right.get(k, j));
                addPair(h, i, j, half.re());
                addPair(h, n + i, n + j, half.re());
                addPair(h, n + i, j, half.im());
                addPair(h, i, n + j, -half.im());
            }
        });
        return h;
    }

    private static void addPair(double[][] h, int i, int j, double value) {
        h[i][j] += value;
        h[j][i] += value;
    }

    private static double quadraticForm(double[][] h, double[] v) {
        double sum = 0;
        for (int i = 0; i < v.length; i++) {
            for (int j = 0; j < v.length; j++) {
                sum += v[i] * h[i][j] * v[j];
            }
        }
        return sum;
    }
}
