package org.maxstab.objectives.distance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Hermitian;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Qr;
import org.maxstab.linalg.Svd;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.spi.CurvatureBound;

/**
 * The curvature bound of the squared distance.
 *
 * <p>An evaluation at y has a z that is not stable, a unit v and the residual r = (F(y) - zG) v, whose norm is the
 * score; at an unstable point r = 0. At every x the distance is at most |r + (F(x) - F(y)) v|. Squared, that exceeds its
 * tangent at y by at most (g1^2 + |r| g2) |x - y|^2, if g1 and g2 bound the first and second directional derivatives of
 * F. Neither z nor G appears, so this holds for any region, with E, and for tall pencils.
 */
record DistanceCurvature(List<PencilFamily> families, Boundary boundary) implements CurvatureBound {
    /** Covers the rounding of the norms and the eigenvalue that gamma is made of. */
    private static final double ROUND_UP = 1 + 1e-11;

    /** A block matrix of a higher order takes too long, so the triangle inequality is used. */
    private static final int MAX_BLOCK_ORDER = 1000;

    /** Interval bounds overestimate less on small parts, so the worst part is halved until there are this many. */
    private static final int PARTS = 256;

    /** While a bound is infinite the halving goes on, up to this many parts. */
    private static final int MAX_PARTS = 2048;

    /**
     * Bounds, on a part of the box, on the norms of F - base and of its first and second derivatives in any direction.
     *
     * @param side the side across which F changes most; negative if it is constant
     */
    private record Norms(Box part, int side, double g0, double g1, double g2) {
        double gamma(double baseNorm) {
            return 2 * (g1 * g1 + (baseNorm + g0) * g2);
        }
    }

    @Override
    public boolean isOfSquare() {
        return true;
    }

    @Override
    public double gamma(Box box) {
        int[] sides = IntStream.range(0, box.dimension())
                .filter(j -> box.width(j) > 0)
                .toArray();
        double gamma = 0;
        for (PencilFamily family : families) {
            gamma = Math.max(gamma, family.isAffine() ? affine(family, box, sides) : nonlinear(family, box, sides));
        }
        return Double.isNaN(gamma) ? Double.POSITIVE_INFINITY : ROUND_UP * gamma + Double.MIN_NORMAL;
    }

    /** Returns the largest eigenvalue of the matrix of the blocks Bj* Bk + Bk* Bj, where Bj is the derivative of F. */
    private static double affine(PencilFamily family, Box box, int[] sides) {
        List<Dense> slopes = slopes(family, box, sides);
        int n = slopes.isEmpty() ? 0 : slopes.get(0).columns();
        double rough =
                2 * slopes.stream().mapToDouble(b -> Math.pow(b.normBound(), 2)).sum();
        if (rough == 0 || !Double.isFinite(2 * rough)) {
            return 2 * rough;
        }
        if ((long) n * sides.length > MAX_BLOCK_ORDER) {
            return 2
                    * slopes.stream().mapToDouble(b -> Math.pow(Svd.norm(b), 2)).sum();
        }
        Dense blocks = new Dense(n * sides.length, n * sides.length);
        for (int j = 0; j < sides.length; j++) {
            for (int k = j; k < sides.length; k++) {
                Dense product = slopes.get(j).adjointTimes(slopes.get(k));
                blocks.setBlock(j * n, k * n, 1, product.adjoint().addScaled(1, 0, product));
            }
        }
        return Hermitian.valuesOf(blocks)[blocks.rows() - 1];
    }

    /** Returns each Bj times an orthonormal basis outside which all of them vanish. That changes no eigenvalue but 0. */
    private static List<Dense> slopes(PencilFamily family, Box box, int[] sides) {
        Dense basis = rowSpace(family);
        List<Dense> slopes = new ArrayList<>();
        IntStream.of(sides).forEach(side -> slopes.add(new Dense(family.rows(), basis.columns())));
        for (PencilFamily.Term term : family.terms()) {
            Dense right = term.right();
            Dense restricted = term.left().times(right == null ? basis : right.times(basis));
            double[] gradient = term.coefficient().gradient(box.centre());
            for (int j = 0; j < sides.length; j++) {
                slopes.get(j).addScaled(gradient[sides[j]], 0, restricted);
            }
        }
        return slopes;
    }

    private static Dense rowSpace(PencilFamily family) {
        List<double[]> rows = new ArrayList<>();
        for (PencilFamily.Term term : family.terms()) {
            Dense right = term.right();
            if (right == null || rows.size() + right.rows() >= family.columns()) {
                return Dense.identity(family.columns());
            }
            rows.addAll(right.adjoint().columnList());
        }
        return rows.isEmpty()
                ? Dense.identity(family.columns())
                : Qr.of(Dense.ofColumns(family.columns(), rows)).q();
    }

    /** No evaluation's |r| exceeds the norm of F(y) - zG at the real point of the boundary. */
    private double nonlinear(PencilFamily family, Box box, int[] sides) {
        if (family.terms().stream()
                .anyMatch(term -> term.coefficient().bounds(box).isEmpty())) {
            return Double.POSITIVE_INFINITY;
        }
        double[] sizes =
                family.terms().stream().mapToDouble(DistanceCurvature::norm).toArray();
        double baseNorm = Svd.norm(new Pencil(family.base(), family.g()).at(boundary.point(0)));
        PriorityQueue<Norms> parts = new PriorityQueue<>(
                Comparator.comparingDouble((Norms part) -> part.gamma(baseNorm)).reversed());
        parts.add(norms(family, sizes, box, sides));
        while (parts.element().side >= 0
                && parts.size() < (Double.isFinite(parts.element().gamma(baseNorm)) ? PARTS : MAX_PARTS)) {
            int side = parts.element().side;
            Box part = parts.remove().part;
            parts.add(norms(family, sizes, part.withRange(side, part.lower(side), part.centre(side)), sides));
            parts.add(norms(family, sizes, part.withRange(side, part.centre(side), part.upper(side)), sides));
        }
        // A support spans many parts, so each maximum is taken by itself.
        return parts.stream()
                .reduce((a, b) -> new Norms(box, -1, Math.max(a.g0, b.g0), Math.max(a.g1, b.g1), Math.max(a.g2, b.g2)))
                .orElseThrow()
                .gamma(baseNorm);
    }

    private static Norms norms(PencilFamily family, double[] sizes, Box part, int[] sides) {
        double magnitude = 0;
        double[] slopes = new double[sides.length];
        double[] curvatures = new double[sides.length];
        for (int t = 0; t < sizes.length; t++) {
            if (sizes[t] == 0) {
                continue;
            }
            Coefficient.Bounds bounds =
                    family.terms().get(t).coefficient().bounds(part).orElseThrow();
            magnitude += sizes[t] * bounds.magnitude();
            for (int j = 0; j < sides.length; j++) {
                slopes[j] += sizes[t] * bounds.slopes()[sides[j]];
                for (int other : sides) {
                    curvatures[j] += sizes[t] * bounds.curvatures()[sides[j]][other];
                }
            }
        }
        // The largest row sum bounds the norm of a symmetric matrix.
        return new Norms(
                part, steepestSide(part, sides, slopes), magnitude, Vectors.norm(slopes), Vectors.largest(curvatures));
    }

    private static double norm(PencilFamily.Term term) {
        Dense right = term.right();
        if (right != null && right.rows() == 0) {
            return 0;
        }
        return Svd.norm(right == null ? term.left() : Qr.triangleOf(term.left()).times(right));
    }

    /** Of the sides with an infinite slope, the widest is taken. */
    private static int steepestSide(Box part, int[] sides, double[] slopes) {
        int steepest = -1;
        double most = 0;
        for (int j = 0; j < sides.length; j++) {
            double change = Math.min(slopes[j], Math.sqrt(Double.MAX_VALUE)) * part.width(sides[j]);
            if (change > most) {
                steepest = sides[j];
                most = change;
            }
        }
        return steepest;
    }
}
