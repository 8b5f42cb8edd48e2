package org.maxstab.testkit;

import java.util.Random;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.Region;

/** A pencil F - zG of two columns, whose least singular value has a closed form that needs no library. */
record TestPencil(String name, Matrix f, Matrix g, Region region) {
    /** Every minimizer of the test pencils has a smaller modulus than this. */
    private static final double MAX_MODULUS = 12;

    private static final int ANGLES_OR_FREQUENCIES = 600; // Fine enough to meet every dip of the test pencils.
    private static final int DEPTHS = 40; // Fewer, since most minima lie on the boundary.
    private static final double MAX_DEPTH = 3; // Into the unstable side: beyond the eigenvalues of the test pencils.

    static TestPencil square(String name, Region region, double[][] re, double[][] im) {
        return new TestPencil(name, Matrix.of(re, im), Matrix.identity(2), region);
    }

    /** Returns a pencil as a subspace gives it: G is the identity above zeros. */
    static TestPencil tall(String name, Region region, double diagonal, long seed) {
        Random random = new Random(seed);
        Matrix f = Matrix.of(Samples.gaussian(random, 4, 2, 0.4, diagonal), Samples.gaussian(random, 4, 2, 0.4, 0));
        return new TestPencil(name, f, Matrix.of(new double[][] {{1, 0}, {0, 1}, {0, 0}, {0, 0}}), region);
    }

    /** The squared singular values have the sum |M|^2 and, by Cauchy and Binet, the product of all squared minors. */
    double sigma(Complex z) {
        Complex[][] m = new Complex[f.rows()][2];
        double sum = 0;
        double product = 0;
        for (int i = 0; i < m.length; i++) {
            for (int j = 0; j < 2; j++) {
                m[i][j] = f.get(i, j).minus(z.times(g.get(i, j)));
                sum += squared(m[i][j]);
            }
            for (int k = 0; k < i; k++) {
                product += squared(m[k][0].times(m[i][1]).minus(m[k][1].times(m[i][0])));
            }
        }
        return Math.sqrt(2 * product / (sum + Math.sqrt(Math.max(0, sum * sum - 4 * product))));
    }

    /** Returns the lowest value on a grid over the boundary, or over the whole unstable side. */
    double lowestOnGrid(boolean boundaryOnly) {
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < (boundaryOnly ? 1 : DEPTHS); i++) {
            double depth = MAX_DEPTH * i / DEPTHS;
            for (int k = 0; k <= ANGLES_OR_FREQUENCIES; k++) {
                double t = 2.0 * k / ANGLES_OR_FREQUENCIES - 1;
                Complex z = region == Region.LEFT_HALF_PLANE
                        ? new Complex(depth, MAX_MODULUS * t)
                        : new Complex(Math.cos(Math.PI * t), Math.sin(Math.PI * t)).times(1 + depth);
                lowest = Math.min(lowest, sigma(z));
            }
        }
        return lowest;
    }

    /** Returns how far z lies inside the stable region; 0 or less outside it. */
    double stableDepth(Complex z) {
        return region == Region.LEFT_HALF_PLANE ? -z.re() : 1 - z.abs();
    }

    private static double squared(Complex c) {
        return c.re() * c.re() + c.im() * c.im();
    }
}
