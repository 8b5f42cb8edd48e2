package org.maxstab.linalg;

import org.maxstab.Complex;

/** A sum of products that is as accurate as in twice the precision, after Ogita, Rump and Oishi. */
public final class Compensated {
    private double sum;
    private double error;

    private Compensated() {}

    /** Returns (F - zG) v, each entry rounded only at the end. */
    public static double[] shiftedProduct(Dense f, Dense g, Complex z, double[] v) {
        double[] product = new double[2 * f.rows()];
        for (int i = 0; i < f.rows(); i++) {
            Compensated[] mass = row(g, i, v);
            Compensated[] entry = row(f, i, v);
            product[2 * i] = entry[0].add(-z.re(), mass[0]).add(z.im(), mass[1]).value();
            product[2 * i + 1] =
                    entry[1].add(-z.re(), mass[1]).add(-z.im(), mass[0]).value();
        }
        return product;
    }

    /** Returns the real and the imaginary part of a row times v. */
    private static Compensated[] row(Dense matrix, int i, double[] v) {
        Compensated re = new Compensated();
        Compensated im = new Compensated();
        for (int j = 0; j < matrix.columns(); j++) {
            re.add(matrix.re(i, j), v[2 * j]).add(-matrix.im(i, j), v[2 * j + 1]);
            im.add(matrix.re(i, j), v[2 * j + 1]).add(matrix.im(i, j), v[2 * j]);
        }
        return new Compensated[] {re, im};
    }

    private Compensated add(double factor, Compensated other) {
        return add(factor, other.sum).add(factor, other.error);
    }

    private Compensated add(double a, double b) {
        double product = a * b;
        double next = sum + product;
        double taken = next - sum;
        error += Math.fma(a, b, -product) + ((sum - (next - taken)) + (product - taken));
        sum = next;
        return this;
    }

    private double value() {
        return sum + error;
    }
}
