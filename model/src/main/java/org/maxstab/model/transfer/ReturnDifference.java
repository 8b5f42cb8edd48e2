package org.maxstab.model.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.shifted.Terms;

/**
 * The quotient f = det(A(x) - zE) / det(A0 - zE) = det(I + K(x) G(z)) over a box. It is affine in the coefficient of each
 * term of rank one, so its values lie in the convex hull of those at the corners of the coefficients' ranges. One thread uses it.
 */
public final class ReturnDifference {
    /** The number of corners doubles with each coefficient that varies. */
    static final int MAX_VARYING = 10;

    /** Signs are taken at no more places than this on a ray, and no further once f is this near 1. */
    private static final int MAX_PLACES = 48;

    private static final double FAINT = 0.1;

    /** A place without a disc is followed by one this many times further out, and at least this share of the scale. */
    private static final double LEAP = 4;

    private static final double NEAREST = 1e-7;

    /** A side along which f turns by less than this angle was not what kept a test from passing. */
    private static final double LEAST_TURN = 0.1;

    final Transfer transfer;

    /** For each corner, the product of the coefficients of each set of pieces. */
    private final double[][] corners;

    private final int[] sides;
    private final double[] turns;

    /** Whether the corners are the vertices of the box. */
    private final boolean hasVertices;

    private ReturnDifference(Transfer transfer, List<double[]> coefficients, int[] sides, boolean hasVertices) {
        this.sides = sides;
        turns = new double[hasVertices ? sides.length : 0];
        this.transfer = transfer;
        this.hasVertices = hasVertices;
        corners = coefficients.stream().map(transfer.minors::products).toArray(double[][]::new);
    }

    /** Returns the quotient for some given coefficients of the pieces, which are then its corners. */
    static ReturnDifference at(Transfer transfer, List<double[]> coefficients) {
        return new ReturnDifference(transfer, coefficients, new int[0], false);
    }

    /** Returns the quotient; nothing if a coefficient has no known range, too many vary, or no solve is allowed yet. */
    public static Optional<ReturnDifference> over(Transfer transfer, Box box) {
        return transfer.work.isIdle() ? Optional.empty() : over(transfer, box, coefficients(transfer));
    }

    /** Returns whether one of the {@link #signs} excludes the whole box. */
    public static boolean isNegative(double[] sign) {
        return Arrays.stream(sign).allMatch(value -> value < 0);
    }

    static List<Coefficient> coefficients(Transfer transfer) {
        return new ArrayList<>(
                transfer.minors.pieces().stream().map(Terms.Piece::coefficient).toList());
    }

    static Optional<ReturnDifference> over(Transfer transfer, Box box, List<Coefficient> all) {
        int[] sides = IntStream.range(0, box.dimension())
                .filter(j -> box.width(j) > 0)
                .toArray();
        return sides.length <= MAX_VARYING && isAffineInEach(all, box, sides)
                ? Optional.of(new ReturnDifference(transfer, atVertices(all, box, sides), sides, true))
                : atCorners(all, box).map(corners -> new ReturnDifference(transfer, corners, sides, false));
    }

    /**
     * Returns functions that are positive at every stable point, and negative somewhere. Each is given at the vertices of
     * the box, with the first side in the lowest bit, or as one constant. They come from the sign of f at real points
     * that are not stable, which tells whether the number of real eigenvalues further out is odd.
     */
    public List<double[]> signs(Boundary boundary) {
        return signs(boundary, MAX_PLACES);
    }

    /** Returns those from at most this many places of each ray, the nearest to the boundary. */
    public List<double[]> signs(Boundary boundary, int places) {
        List<double[]> signs = new ArrayList<>();
        if (transfer.isReal && transfer.work.hasSigns) {
            followRay(1, boundary, places, signs);
            if (boundary.isCircle()) {
                followRay(-1, boundary, places, signs);
            }
        }
        return signs;
    }

    /** Returns whether every point of the box is shown to have an eigenvalue beyond the boundary, about a guess of one. */
    public boolean hasEigenvalueOutside(Complex guess, Boundary boundary) {
        return new Contour(this, guess, boundary).enclosesEigenvalue();
    }

    /** Returns a direction that is less than a right angle from every value on a segment; null if the hull may hold 0. */
    @Nullable
    Complex direction(TransferDisc disc, Complex from, Complex to) {
        double[] errors = disc.errors(from, to);
        double[] values = new double[(from.equals(to) ? 2 : 4) * corners.length];
        combine(disc.values(from), values, 0);
        if (!from.equals(to)) {
            combine(disc.values(to), values, 2 * corners.length);
        }
        int first = 0;
        int last = 0;
        for (int k = 2; k < values.length; k += 2) {
            first = values[first] * values[k + 1] < values[first + 1] * values[k] ? k : first;
            last = values[last] * values[k + 1] > values[last + 1] * values[k] ? k : last;
        }
        Complex direction = unit(unit(values[first], values[first + 1]).plus(unit(values[last], values[last + 1])));
        for (int k = 0; k < values.length; k += 2) {
            double along = values[k] * direction.re() + values[k + 1] * direction.im();
            if (!(along > error(k / 2 % corners.length, errors))) {
                return null;
            }
        }
        return direction;
    }

    /** Returns the parameter along which f turned most where a test failed; -1 if that is not known. */
    public int sideToHalve() {
        int best = -1;
        for (int k = 0; k < turns.length; k++) {
            best = turns[k] > (best < 0 ? LEAST_TURN * corners.length : turns[best]) ? k : best;
        }
        return best < 0 ? best : sides[best];
    }

    /** Notes a point at which the hull may hold 0. */
    void blame(TransferDisc disc, Complex z) {
        double[] values = values(disc, z);
        for (int k = 0; k < turns.length; k++) {
            for (int a = 0; a < values.length; a += 2) {
                int b = a ^ (2 << k);
                double turn = unit(values[a], values[a + 1])
                        .minus(unit(values[b], values[b + 1]))
                        .abs();
                turns[k] += turn > 0 ? turn : 0;
            }
        }
    }

    /** Steps outward from the boundary, until the feedback hardly moves f. */
    private void followRay(int ray, Boundary boundary, int places, List<double[]> signs) {
        // Complex eigenvalues come in pairs, so the size tells the parity of those below from that of those above.
        int flip = ray < 0 && transfer.work.size % 2 == 1 ? -1 : 1;
        double excess = 0;
        for (int step = 0; step < places; step++) {
            Complex s = new Complex(ray * (boundary.offset() + excess), 0);
            TransferDisc disc =
                    transfer.discAt(s, 1, true, Transfer.Growth.SHIFT).orElse(null);
            if (disc == null) {
                excess = Math.max(LEAP * excess, NEAREST * transfer.work.scale);
                continue;
            }
            double[] values = values(disc, s);
            int sign = flip * disc.parity();
            addSign(sign, values, disc.errors(s, s), signs);
            double atCentre = IntStream.range(0, corners.length)
                    .mapToDouble(k -> values[2 * k])
                    .sum();
            if (sign * atCentre < 0) {
                blame(disc, s);
            }
            if (excess > 0 && IntStream.range(0, corners.length).allMatch(k -> Math.abs(values[2 * k] - 1) < FAINT)) {
                return;
            }
            excess += Math.max(disc.radius(), excess / 2);
        }
    }

    private void addSign(int sign, double[] values, double[] errors, List<double[]> signs) {
        double[] above = new double[corners.length];
        Arrays.setAll(above, k -> sign * values[2 * k] + error(k, errors));
        double highest = Arrays.stream(above).max().orElseThrow();
        if (hasVertices ? Arrays.stream(above).anyMatch(value -> value < 0) : highest < 0) {
            signs.add(hasVertices ? above : new double[] {highest});
        }
    }

    /** Returns f at each corner. */
    double[] values(TransferDisc disc, Complex z) {
        double[] values = new double[2 * corners.length];
        combine(disc.values(z), values, 0);
        return values;
    }

    private void combine(double[] minors, double[] values, int offset) {
        for (int k = 0; k < corners.length; k++) {
            for (int s = 0; s < corners[k].length; s++) {
                values[offset + 2 * k] += corners[k][s] * minors[2 * s];
                values[offset + 2 * k + 1] += corners[k][s] * minors[2 * s + 1];
            }
        }
    }

    private double error(int corner, double[] ofMinors) {
        double error = Rounding.TINY;
        for (int s = 0; s < ofMinors.length; s++) {
            error += Math.abs(corners[corner][s]) * ofMinors[s];
        }
        return error;
    }

    private static Complex unit(double re, double im) {
        double modulus = Vectors.modulus(re, im);
        return new Complex(re / modulus, im / modulus);
    }

    private static Complex unit(Complex z) {
        return unit(z.re(), z.im());
    }

    /** Returns whether f is affine in each parameter alone, as it is if each moves one piece, affinely. */
    private static boolean isAffineInEach(List<Coefficient> all, Box box, int[] sides) {
        if (!all.stream().allMatch(Coefficient::isAffine)) {
            return false;
        }
        List<double[]> slopes = all.stream().map(f -> f.gradient(box.centre())).toList();
        return Arrays.stream(sides)
                .allMatch(j -> slopes.stream().filter(slope -> slope[j] != 0).count() <= 1);
    }

    private static List<double[]> atVertices(List<Coefficient> all, Box box, int[] sides) {
        List<double[]> vertices = new ArrayList<>();
        double[] x = box.lower();
        for (int vertex = 0; vertex < 1 << sides.length; vertex++) {
            for (int k = 0; k < sides.length; k++) {
                x[sides[k]] = (vertex >> k & 1) == 0 ? box.lower(sides[k]) : box.upper(sides[k]);
            }
            vertices.add(new double[all.size()]);
            Arrays.setAll(vertices.get(vertex), k -> all.get(k).value(x));
        }
        return vertices;
    }

    private static Optional<List<double[]>> atCorners(List<Coefficient> all, Box box) {
        List<double[]> corners = new ArrayList<>(List.of(new double[all.size()]));
        for (int k = 0; k < all.size(); k++) {
            double value = all.get(k).value(box.centre());
            Optional<Coefficient.Bounds> bounds = all.get(k).bounds(box);
            double spread = bounds.isEmpty() ? Double.NaN : 0;
            for (int j = 0; j < box.dimension() && bounds.isPresent(); j++) {
                double half = Math.max(box.upper(j) - box.centre(j), box.centre(j) - box.lower(j));
                spread += half == 0 ? 0 : bounds.get().slopes()[j] * half;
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
        return Optional.of(corners);
    }
}
