package org.maxstab.model.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Rounding;

/**
 * The quotient det(A(x) - zE) / det(A0 - zE) = det(I + K(x) G(z)) over a box. It is affine in the coefficient of each
 * term of rank one, so its values lie in the convex hull of those at the vertices of the coefficients' ranges.
 *
 * @param vertices K at those vertices
 * @param weights the lengths of the columns of U, which balance the matrix
 */
record ReturnDifference(List<Dense> vertices, double[] weights) {
    /** The number of vertices doubles with each coefficient that varies. */
    static final int MAX_VARYING = 10;

    /** Returns the quotient, or nothing if a coefficient has no known range, or too many vary. */
    static Optional<ReturnDifference> over(Terms terms, Box box) {
        List<double[]> corners = new ArrayList<>(List.of(new double[terms.pieces.size()]));
        for (int k = 0; k < terms.pieces.size(); k++) {
            Coefficient f = terms.pieces.get(k).coefficient();
            double value = f.value(box.centre());
            Optional<Coefficient.Bounds> bounds = f.bounds(box);
            double spread = bounds.isEmpty() ? Double.NaN : 0;
            for (int j = 0; j < box.dimension() && bounds.isPresent(); j++) {
                spread += box.width(j) == 0 ? 0 : bounds.get().slopes()[j] * box.width(j) / 2;
            }
            if (!Double.isFinite(spread) || (spread > 0 && corners.size() == 1 << MAX_VARYING)) {
                return Optional.empty();
            }
            double padded = spread
                    + Rounding.unit(box.dimension()) * (spread + bounds.get().magnitude());
            for (double[] corner : List.copyOf(corners)) {
                corner[k] = spread > 0 ? value + padded : value;
                if (spread > 0) {
                    corners.add(corner.clone());
                    corner[k] = value - padded;
                }
            }
        }
        return Optional.of(
                new ReturnDifference(corners.stream().map(terms::gainOf).toList(), terms.left.columnNorms()));
    }

    /** Returns an angle that is less than a right angle from every value, or nothing if the hull may hold 0. */
    OptionalDouble direction(TransferDisc.Enclosure transfer) {
        Complex reference = null;
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (Dense gain : vertices) {
            Dense loop = balanced(gain.times(transfer.value())).addToDiagonal(1, 0);
            double error = determinantError(loop, balanced(gain.moduli().times(transfer.errors())));
            Complex value = determinant(loop);
            if (!(error < value.abs())) {
                return OptionalDouble.empty();
            }
            reference = reference == null ? value : reference;
            double turn = angle(value.dividedBy(reference));
            double blur = Math.asin(error / value.abs()) + Rounding.unit(1);
            lowest = Math.min(lowest, turn - blur);
            highest = Math.max(highest, turn + blur);
        }
        return reference != null && highest - lowest < Math.PI
                ? OptionalDouble.of(angle(reference) + (lowest + highest) / 2)
                : OptionalDouble.empty();
    }

    private static double angle(Complex z) {
        return Math.atan2(z.im(), z.re());
    }

    private Dense balanced(Dense matrix) {
        for (int j = 0; j < weights.length; j++) {
            for (int i = 0; i < weights.length; i++) {
                double scale = weights[i] / weights[j];
                matrix.set(i, j, scale * matrix.re(i, j), scale * matrix.im(i, j));
            }
        }
        return matrix;
    }

    /** Expands the determinant row by row and bounds each term by Hadamard's inequality, with its own rounding. */
    private static double determinantError(Dense matrix, Dense errors) {
        int size = matrix.rows();
        double rounding = size * Rounding.unit(size) * (1 + matrix.normBound());
        double exact = 1;
        double error = 0;
        for (int i = 0; i < size; i++) {
            double length = matrix.block(i, 1, 0, size).normBound();
            double change = errors.block(i, 1, 0, size).normBound() + rounding;
            error = error * (length + change) + exact * change;
            exact *= length;
        }
        return error;
    }

    /** Eliminates with partial pivoting, in place. */
    private static Complex determinant(Dense a) {
        Complex product = Complex.ONE;
        for (int k = 0; k < a.rows() && product.abs() > 0; k++) {
            int pivot = k;
            for (int i = k + 1; i < a.rows(); i++) {
                pivot = a.get(i, k).abs() > a.get(pivot, k).abs() ? i : pivot;
            }
            Dense row = a.block(pivot, 1, 0, a.rows());
            a.setBlock(pivot, 0, 1, a.block(k, 1, 0, a.rows()));
            product = product.times(row.get(0, k)).times(pivot == k ? 1 : -1);
            for (int i = k + 1; i < a.rows(); i++) {
                Complex multiplier = a.get(i, k).dividedBy(row.get(0, k));
                a.setBlock(i, 0, 1, a.block(i, 1, 0, a.rows()).addScaled(-multiplier.re(), -multiplier.im(), row));
            }
        }
        return product;
    }
}
