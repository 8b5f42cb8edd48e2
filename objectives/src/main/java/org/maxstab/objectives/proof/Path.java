package org.maxstab.objectives.proof;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.maxstab.Complex;

/**
 * A vector and a shift that move with the point: v(t) = v[0] + the sum of t_k v[k + 1], and likewise z(t). A path that
 * has one entry stands still.
 */
record Path(double[][] v, Complex[] z) {
    static Path still(double[] v, Complex z) {
        return new Path(new double[][] {v}, new Complex[] {z});
    }

    double[] flatVectors(UnaryOperator<double[]> map) {
        return Arrays.stream(v).map(map).flatMapToDouble(Arrays::stream).toArray();
    }

    double[] flatShifts() {
        double[] flat = new double[2 * z.length];
        Arrays.setAll(flat, i -> i % 2 == 0 ? z[i / 2].re() : z[i / 2].im());
        return flat;
    }
}
