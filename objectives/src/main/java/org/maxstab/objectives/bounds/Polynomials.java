package org.maxstab.objectives.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.maxstab.Complex;
import org.maxstab.linalg.CharacteristicTable;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/**
 * The characteristic polynomial Q(x, s) of A(x) - u v*, and the inequalities that its stability implies.
 *
 * <p>If D(x) exceeds |u| |v|, that matrix is stable. Q is affine in each parameter alone, so its values at a cell's
 * vertices say all about it: the eigenvalues may move far, and no remainder is needed. All stable means left of a
 * vertical line here.
 */
public final class Polynomials {
    private static final int NEWTON_STEPS = 12;

    /** A product below this may have lost bits to underflow. */
    private static final double TINY = 1e-280;

    private final CharacteristicTable table;
    private final int stride;
    private final double[] re;
    private final double[] im;
    /** For each coefficient, a bound on the moduli of the products that were summed for it. */
    private final double[] sizes;

    private final double level;
    private final Map<String, double[]> perturbation;

    /** Returns the polynomials of A(x) itself. */
    public Polynomials(CharacteristicTable table) {
        this.table = table;
        stride = table.size() + 1;
        re = table.determinant();
        im = new double[re.length];
        sizes = re.clone();
        Arrays.setAll(sizes, i -> Math.abs(re[i]));
        level = Double.NEGATIVE_INFINITY;
        perturbation = Map.of();
    }

    private Polynomials(Polynomials plain, double[] u, double[] v) {
        table = plain.table;
        stride = plain.stride;
        re = plain.re.clone();
        im = plain.im.clone();
        sizes = plain.sizes.clone();
        level = Vectors.norm(u) * Vectors.norm(v) * (1 + 2 * Rounding.unit(u.length));
        perturbation = Map.of("u", u, "v", v);
        int n = table.size();
        for (int entry = 0; entry < n * n; entry++) {
            int i = 2 * (entry % n);
            int j = 2 * (entry / n);
            double[] adjugate = table.adjugate()[entry];
            double weightRe = table.scale() * (v[i] * u[j] + v[i + 1] * u[j + 1]);
            double weightIm = table.scale() * (v[i] * u[j + 1] - v[i + 1] * u[j]);
            double weight = Math.abs(weightRe) + Math.abs(weightIm);
            for (int k = 0; k < adjugate.length; k++) {
                re[k] += weightRe * adjugate[k];
                im[k] += weightIm * adjugate[k];
                sizes[k] += weight * Math.abs(adjugate[k]);
            }
        }
    }

    /** Returns the polynomials of A(x) - u v*, which are P + v* adj(sI - A) u. This must be the unperturbed one. */
    public Polynomials perturbed(double[] u, double[] v) {
        return new Polynomials(this, u, v);
    }

    /** Returns where Newton's method leads from a guess, for the polynomial at the centre of the cell. */
    public Complex root(Cell cell, Complex guess) {
        double[] centreRe = new double[stride];
        double[] centreIm = new double[stride];
        for (int p = 0; p < table.subsets().length; p++) {
            double monomial = monomial(table.subsets()[p], cell, -1);
            for (int k = 0; k < stride; k++) {
                centreRe[k] += monomial * re[p * stride + k];
                centreIm[k] += monomial * im[p * stride + k];
            }
        }
        Complex s = guess.times(table.scale());
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] at = horner(centreRe, centreIm, 0, s.re(), s.im(), 0);
            double square = at[2] * at[2] + at[3] * at[3];
            Complex move = new Complex(at[0], at[1]).times(new Complex(at[2] / square, -at[3] / square));
            double size = Math.abs(move.re()) + Math.abs(move.im());
            if (!Double.isFinite(size)) {
                break;
            }
            s = s.minus(move);
            if (size <= 1e-4 * Math.abs(s.re())) {
                break;
            }
        }
        return s.times(1 / table.scale());
    }

    /**
     * Returns the inequalities that say: a real polynomial with a leading 1 that is stable has positive Taylor
     * coefficients at every real point that is not stable. Only those that fail at some vertex are of use.
     *
     * @param orders how many of the coefficients to look at, from the constant one up
     */
    public List<Inequality> positivity(Cell cell, double point, int orders) {
        double[] shifted = taylor(re, point * table.scale());
        double[] shiftedSizes = taylor(sizes, Math.abs(point * table.scale()));
        double[][] monomials = monomials(cell);
        List<Inequality> useful = new ArrayList<>();
        for (int order = 0; order < orders; order++) {
            double[] b = new double[cell.vertices()];
            boolean fails = false;
            boolean failsEverywhere = true;
            for (int vertex = 0; vertex < b.length; vertex++) {
                b[vertex] = positivity(monomials[vertex], shifted, shiftedSizes, order);
                fails |= b[vertex] < 0;
                failsEverywhere &= b[vertex] <= 0;
            }
            if (failsEverywhere) {
                // The inequality is strict, so even a coefficient that is zero throughout is a contradiction.
                Arrays.fill(b, -1);
            }
            if (fails || failsEverywhere) {
                useful.add(inequality(cell, b, "positivity", new double[] {point, order}));
            }
        }
        return useful;
    }

    /**
     * Returns Hermite's inequality at a point: every root of a stable polynomial is nearer to the point's mirror image
     * on the stable side, so the polynomial is smaller there. With m the mean of the two values, and q their difference
     * quotient, that reads Re(m q*) &ge; 0. At a root, it is that root's stability, to first order.
     */
    public Inequality hermite(Cell cell, double line, Complex point) {
        double scale = table.scale();
        double gap = Math.abs(point.re() - line) * scale;
        double radius = Math.abs(line * scale) + Math.abs(point.im() * scale);
        int vertices = cell.vertices();
        double[][] monomials = monomials(cell);
        double[][] values = new double[vertices][4];
        double[][] errors = new double[vertices][4];
        double[] zeros = new double[re.length];
        for (int p = 0; p < table.subsets().length; p++) {
            double[] value = horner(re, im, p * stride, line * scale, point.im() * scale, gap * gap);
            double[] size = horner(sizes, zeros, p * stride, radius, 0, gap * gap);
            for (int vertex = 0; vertex < vertices; vertex++) {
                Vectors.addScaled(values[vertex], monomials[vertex][p], value);
                Vectors.addScaled(errors[vertex], unit() * Math.abs(monomials[vertex][p]), size);
            }
        }
        return inequality(cell, products(values, errors), "hermite", new double[] {point.re(), point.im()});
    }

    /** Returns Bernstein coefficients above Re(m q*), from m and q and their errors at the vertices. */
    private static double[] products(double[][] values, double[][] errors) {
        int vertices = values.length;
        int[] index = new int[vertices];
        double[] sizeOfQ = new double[vertices];
        for (int i = 0; i < vertices; i++) {
            index[i] = Bernstein.index(i);
            sizeOfQ[i] = Math.abs(values[i][2]) + Math.abs(values[i][3]) + errors[i][2];
        }
        double[] grid = new double[Bernstein.size(vertices)];
        for (int i = 0; i < vertices; i++) {
            double[] m = values[i];
            double sizeOfM = Math.abs(m[0]) + Math.abs(m[1]);
            for (int j = 0; j < vertices; j++) {
                double[] q = values[j];
                double product = m[0] * q[2] + m[1] * q[3] + errors[i][0] * sizeOfQ[j] + sizeOfM * errors[j][2];
                grid[index[i] + index[j]] += (product + TINY) / (1 << Integer.bitCount(i ^ j));
            }
        }
        return grid;
    }

    private double positivity(double[] monomials, double[] shifted, double[] shiftedSizes, int order) {
        double value = 0;
        for (int p = 0; p < monomials.length; p++) {
            double size = shiftedSizes[p * stride + order];
            if (monomials[p] != 0 && size != 0) {
                value += monomials[p] * shifted[p * stride + order] + unit() * Math.abs(monomials[p]) * size + TINY;
            }
        }
        return value;
    }

    private Inequality inequality(Cell cell, double[] b, String kind, double[] where) {
        int sides = cell.sides().length;
        double[] sensitivity = Bernstein.variation(b.length == cell.vertices() ? Bernstein.elevate(b) : b, sides);
        return new Inequality(new double[cell.vertices()], b, level, sensitivity, kind, () -> {
            Map<String, double[]> data = new HashMap<>(perturbation);
            data.put("at", where);
            return data;
        });
    }

    /** Twice the relative error that a verifier allows a value of the polynomial. */
    private double unit() {
        return 8 * (stride + 4) * Rounding.EPSILON;
    }

    /**
     * Evaluates a polynomial at the two points c + g and c - g, given g^2. Returns the mean of the values and their
     * difference quotient, which is the derivative if g = 0.
     */
    private double[] horner(double[] real, double[] imaginary, int from, double cRe, double cIm, double gapSquared) {
        double mRe = 0;
        double mIm = 0;
        double qRe = 0;
        double qIm = 0;
        for (int k = from + stride - 1; k >= from; k--) {
            double nextRe = cRe * mRe - cIm * mIm + gapSquared * qRe + real[k];
            double nextIm = cRe * mIm + cIm * mRe + gapSquared * qIm + imaginary[k];
            double oldRe = qRe;
            qRe = cRe * oldRe - cIm * qIm + mRe;
            qIm = cRe * qIm + cIm * oldRe + mIm;
            mRe = nextRe;
            mIm = nextIm;
        }
        return new double[] {mRe, mIm, qRe, qIm};
    }

    /** Returns each subset's coefficients about another point. */
    private double[] taylor(double[] coefficients, double point) {
        double[] shifted = coefficients.clone();
        for (int from = 0; point != 0 && from < shifted.length; from += stride) {
            for (int order = from; order < from + stride - 1; order++) {
                for (int k = from + stride - 2; k >= order; k--) {
                    shifted[k] += point * shifted[k + 1];
                }
            }
        }
        return shifted;
    }

    private double[][] monomials(Cell cell) {
        double[][] monomials = new double[cell.vertices()][table.subsets().length];
        for (int vertex = 0; vertex < monomials.length; vertex++) {
            for (int p = 0; p < table.subsets().length; p++) {
                monomials[vertex][p] = monomial(table.subsets()[p], cell, vertex);
            }
        }
        return monomials;
    }

    /** Returns the product of a subset's parameters at a vertex, or at the centre for the vertex -1. */
    private static double monomial(int subset, Cell cell, int vertex) {
        double product = 1;
        for (int j = 0, k = 0; subset >> j != 0; j++) {
            boolean moves = vertex >= 0 && k < cell.sides().length && cell.sides()[k] == j;
            if ((subset >> j & 1) != 0) {
                product *= !moves
                        ? cell.centre()[j]
                        : Cell.sign(vertex, k) > 0
                                ? cell.box().upper(j)
                                : cell.box().lower(j);
            }
            k += moves ? 1 : 0;
        }
        return product;
    }
}
