package org.maxstab.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.maxstab.Complex;

/** Orthonormal vectors, to which more can be appended by Gram-Schmidt. */
public final class Basis {
    /** A pass that keeps this fraction of a vector's length has left it orthogonal to working precision. */
    private static final double KEPT = 0.7;

    private static final int MAX_PASSES = 4;

    private final int length;
    private final List<double[]> vectors = new ArrayList<>();

    /** Starts an empty basis for vectors of this many complex entries. */
    public Basis(int length) {
        this.length = length;
    }

    public int size() {
        return vectors.size();
    }

    /** Returns the vectors, which must not be changed. */
    public List<double[]> vectors() {
        return Collections.unmodifiableList(vectors);
    }

    /**
     * Appends the part of v that is not yet spanned, unless its length is at most {@code negligible}.
     *
     * @return the coordinates of v in the basis as it is afterwards
     */
    public double[] absorb(double[] v, double negligible) {
        double[] rest = v.clone();
        double[] coordinates = new double[2 * size() + 2];
        double norm = Vectors.norm(rest);
        boolean orthogonal = vectors.isEmpty();
        for (int pass = 0; pass < MAX_PASSES && !orthogonal && norm > negligible; pass++) {
            for (int k = size() - 1; k >= 0; k--) {
                Complex overlap = Vectors.dot(vectors.get(k), rest);
                Vectors.addScaled(rest, -overlap.re(), -overlap.im(), vectors.get(k));
                coordinates[2 * k] += overlap.re();
                coordinates[2 * k + 1] += overlap.im();
            }
            double before = norm;
            norm = Vectors.norm(rest);
            orthogonal = norm >= KEPT * before;
        }
        if (!orthogonal || !(norm > negligible) || Double.isInfinite(norm) || size() == length) {
            return Arrays.copyOf(coordinates, 2 * size());
        }
        coordinates[2 * size()] = norm;
        vectors.add(Vectors.normalize(rest));
        return coordinates;
    }

    /** Returns the vector with these coordinates; missing ones are zero. */
    public double[] combine(double[] coordinates) {
        double[] sum = new double[2 * length];
        for (int k = 0; 2 * k < coordinates.length; k++) {
            Vectors.addScaled(sum, coordinates[2 * k], coordinates[2 * k + 1], vectors.get(k));
        }
        return sum;
    }
}
