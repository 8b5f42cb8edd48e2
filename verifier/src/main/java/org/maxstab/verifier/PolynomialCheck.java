package org.maxstab.verifier;

import java.util.Arrays;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.CharacteristicTable;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.verifier.Certificate.Proof;

/**
 * The witnesses "positivity" and "hermite". Where D exceeds |u| |v|, the characteristic polynomial Q of A(x) - u v* is
 * stable. Q is affine in each parameter alone, so the vertices give it. Without u and v, Q is that of A(x).
 * In discrete time the table has mapped the disc to the left half-plane.
 */
final class PolynomialCheck {
    /** A product below this may have lost bits to underflow. */
    private static final double TINY = 0.5e-280;

    private final CharacteristicTable table;
    private final Vertices piece;
    private final int degree;
    /** Q in the table's layout, and beside each coefficient the sum of the moduli that went into it. */
    private final Complex[] coefficients;

    private final double[] sizes;

    /** A computed value, and how far rounding may have moved each of its parts. */
    private record Rounded(Complex value, double error) {}

    private PolynomialCheck(CharacteristicTable table, Vertices piece) {
        this.table = table;
        this.piece = piece;
        degree = table.size();
        coefficients = Arrays.stream(table.determinant())
                .mapToObj(c -> new Complex(c, 0))
                .toArray(Complex[]::new);
        sizes = Arrays.stream(table.determinant()).map(Math::abs).toArray();
    }

    static void add(Sum sum, Proof witness, Member member, Vertices piece, Boundary boundary) {

        PolynomialCheck q = new PolynomialCheck(member.table(boundary.region()), piece);
        double level = witness.data().containsKey("u")
                ? q.perturb(witness.array("u"), witness.array("v"))
                : Double.NEGATIVE_INFINITY;
        double[] at = witness.array("at");
        double[] b;
        if (witness.kind().equals("hermite")) {
            Rejection.unless(at.length == 3 && at[2] >= 0, "a witness has its line on the stable side");
            b = q.hermite(at[0], at[1], at[2]);
        } else {
            Rejection.unless(at.length == 2 && at[0] >= 0, "a witness has its point on the stable side");
            Rejection.unless(at[1] >= 0 && at[1] <= q.degree, "a witness has no such coefficient");
            b = q.positivity(at[0], (int) at[1]);
            if (Arrays.stream(b).allMatch(value -> value <= 0 && Double.isFinite(value))) {
                sum.refute(level);
            }
        }
        sum.add(witness.weight(), new double[piece.count()], b, level);
    }

    /** Adds v* adj(sI - A) u, and returns the norm of the perturbation. */
    private double perturb(double[] u, double[] v) {
        Rejection.unless(u.length == 2 * degree && v.length == u.length, "a witness has the wrong length");
        for (int i = 0; i < degree; i++) {
            for (int j = 0; j < degree; j++) {
                Complex weight = new Complex(v[2 * i], -v[2 * i + 1])
                        .times(new Complex(u[2 * j], u[2 * j + 1]))
                        .times(table.scale());
                double modulus = weight.abs();
                double[] adjugate = table.adjugate()[i + j * degree];
                for (int k = 0; k < adjugate.length; k++) {
                    coefficients[k] = coefficients[k].plus(weight.times(adjugate[k]));
                    sizes[k] += modulus * Math.abs(adjugate[k]);
                }
            }
        }
        return Vectors.norm(u) * Vectors.norm(v) * (1 + Rounding.unit(u.length));
    }

    /** A real stable characteristic polynomial has positive Taylor coefficients at a real point that is not stable. */
    private double[] positivity(double point, int order) {
        Rejection.unless(Arrays.stream(coefficients).allMatch(c -> c.im() == 0), "a witness is not real");
        Rounded[] powers = new Rounded[degree + 1];
        double power = 1;
        for (int k = 0; k <= degree; k++) {
            powers[k] = k < order ? new Rounded(Complex.ZERO, 0) : new Rounded(new Complex(power, 0), power);
            power *= k < order ? 1 : point * table.scale() * (k + 1) / (k + 1 - order);
        }
        double[] b = new double[piece.count()];
        Arrays.setAll(b, vertex -> {
            Rounded at = apply(powers, vertex);
            return at.value().re() + at.error() + (at.error() == 0 ? 0 : TINY);
        });
        return b;
    }

    /**
     * Of the two points c + g and c - g, with c on the line, a stable polynomial is smaller at the left one. With m the
     * mean of its two values and q their difference quotient, that is Re(m q*) &ge; 0.
     */
    private double[] hermite(double re, double im, double line) {
        Complex c = new Complex(line, im).times(table.scale());
        double gapSquared = Math.pow((re - line) * table.scale(), 2);
        double radius = Math.abs(c.re()) + Math.abs(c.im());
        Rounded[] means = new Rounded[degree + 1];
        Rounded[] quotients = new Rounded[degree + 1];
        means[0] = new Rounded(Complex.ONE, 1);
        quotients[0] = new Rounded(Complex.ZERO, 0);
        for (int k = 0; k < degree; k++) {
            Rounded m = means[k];
            Rounded q = quotients[k];
            means[k + 1] = new Rounded(
                    c.times(m.value).plus(q.value.times(gapSquared)), radius * m.error + gapSquared * q.error);
            quotients[k + 1] = new Rounded(c.times(q.value).plus(m.value), radius * q.error + m.error);
        }
        Rounded[] m = new Rounded[piece.count()];
        Rounded[] q = new Rounded[piece.count()];
        int[] index = new int[piece.count()];
        Arrays.setAll(m, vertex -> apply(means, vertex));
        Arrays.setAll(q, vertex -> apply(quotients, vertex));
        Arrays.setAll(index, Sum::index);
        double[] grid = new double[2 * index[index.length - 1] + 1];
        for (int i = 0; i < m.length; i++) {
            for (int j = 0; j < q.length; j++) {
                double error = m[i].error * (size(q[j].value) + q[j].error) + size(m[i].value) * q[j].error + TINY;
                double product = m[i].value.times(q[j].value.conjugate()).re();
                grid[index[i] + index[j]] += (product + error) / (1 << Integer.bitCount(i ^ j));
            }
        }
        return grid;
    }

    /** Returns the sum of Q's coefficients at a vertex times the weights, each of which comes with a bound on its size. */
    private Rounded apply(Rounded[] weights, int vertex) {
        double[] x = piece.point(vertex);
        Complex sum = Complex.ZERO;
        double size = 0;
        for (int p = 0; p < table.subsets().length; p++) {
            double monomial = 1;
            for (int j = 0; j < x.length; j++) {
                monomial *= (table.subsets()[p] >> j & 1) == 0 ? 1 : x[j];
            }
            for (int k = 0; k <= degree; k++) {
                sum = sum.plus(coefficients[p * (degree + 1) + k]
                        .times(weights[k].value)
                        .times(monomial));
                size += sizes[p * (degree + 1) + k] * weights[k].error * Math.abs(monomial);
            }
        }
        return new Rounded(sum, 4 * (degree + 5) * Rounding.EPSILON * size);
    }

    private static double size(Complex z) {
        return Math.abs(z.re()) + Math.abs(z.im());
    }
}
