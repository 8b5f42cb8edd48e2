package org.maxstab.verifier;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum of inequalities D a &le; b(t) on a piece. Each holds at every stable point whose distance D is above the
 * inequality's level. The function b is given by Bernstein coefficients, of degree 1 or 2 in each coordinate. It is a
 * weighted mean of those, so the largest over a bounds D.
 */
final class Sum {
    private final Vertices piece;
    private final Balls left = new Balls(1);
    private final Balls linear;
    private @Nullable Balls quadratic;
    private double highestLevel = Double.NEGATIVE_INFINITY;
    private double refutedAbove = Double.POSITIVE_INFINITY;

    Sum(Vertices piece) {
        this.piece = piece;
        linear = new Balls(piece.count());
    }

    /** Adds an inequality with a positive weight. Its b is given at the vertices, or on the grid of 3^k. */
    void add(double weight, double a, Balls b, double level) {
        left.add(0, Ball.of(weight), Ball.of(a));
        if (b.length() == linear.length()) {
            linear.add(Ball.of(weight), b);
        } else {
            quadratic = (quadratic == null ? new Balls(b.length()) : quadratic).add(Ball.of(weight), b);
        }
        highestLevel = Math.max(highestLevel, level);
    }

    /** Records that no point of the piece is stable with a distance above this level. */
    void refute(double level) {
        refutedAbove = Math.min(refutedAbove, level);
    }

    /** Returns the bound; minus infinity if no point is stable. */
    double bound() {
        double[] ones = new double[piece.count()];
        Arrays.fill(ones, 1);
        Balls right = quadratic == null
                ? linear
                : piece.product(linear, Balls.of(ones)).add(Ball.ONE, quadratic);
        double b = right.largest();
        double a = left.get(0).lower();
        double ratio = b < 0 ? Double.NEGATIVE_INFINITY : a > 0 ? Math.nextUp(b / a) : Double.POSITIVE_INFINITY;
        return Math.min(refutedAbove, Math.max(highestLevel, ratio));
    }
}
