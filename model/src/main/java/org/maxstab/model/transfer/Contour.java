package org.maxstab.model.transfer;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Rounding;

/**
 * A rectangle on the unstable side, about a guess of an eigenvalue. Each side is pushed away from the guess until no
 * eigenvalue can lie on it, for any point of the box. The argument principle then counts those inside.
 */
final class Contour {
    /** A side that fails moves this many times further from the guess, or the inner one nearer to the boundary. */
    private static final double PUSH = 3;

    private static final int MAX_INNER_PUSHES = 4;
    private static final int MAX_ROUNDS = 10;

    /** A side is halved at most this often. */
    private static final int MAX_DEPTH = 24;

    /** A segment shorter than this fraction of the guess's distance from the boundary is not halved. */
    private static final double SHORTEST = 1.0 / 512;

    /** A point further out than this share of a radius gets a disc of its own. */
    private static final double SHARE = 0.85;

    private final ReturnDifference quotient;
    private final Complex guess;
    private final Boundary boundary;
    private final Complex normal;
    private final double excess;

    /** In the frame of the guess and the outward normal: the distances to the inner, lower, outer and upper side. */
    private final double[] distances;

    private @Nullable Complex firstDirection;
    private @Nullable Complex lastDirection;
    private double turn;
    private boolean lacksDisc;

    Contour(ReturnDifference quotient, Complex guess, Boundary boundary) {
        this.quotient = quotient;
        this.boundary = boundary;
        excess = boundary.excess(guess);
        // Real centres are the cheaper ones, and give signs.
        boolean isNearlyReal = quotient.transfer.isReal && Math.abs(guess.im()) < SHORTEST * excess;
        this.guess = isNearlyReal ? new Complex(guess.re(), 0) : guess;
        normal = boundary.normal(this.guess);
        distances = new double[] {excess / 2, excess / 2, excess / 2, excess / 2};
    }

    boolean enclosesEigenvalue() {
        // The innermost side must stay outside whatever rounds.
        if (!(SHORTEST * excess > Rounding.unit(1) * guess.abs())) {
            return false;
        }
        int innerPushes = 0;
        for (int round = 0; round < MAX_ROUNDS && innerPushes <= MAX_INNER_PUSHES && !lacksDisc; round++) {
            firstDirection = null;
            lastDirection = null;
            turn = 0;
            if (!isClear(0)) {
                distances[0] = excess - (excess - distances[0]) / PUSH;
                innerPushes++;
                continue;
            }
            int[] failed =
                    IntStream.rangeClosed(1, 3).filter(side -> !isClear(side)).toArray();
            if (failed.length == 0) {
                follow(Objects.requireNonNull(firstDirection));
                // The discs show that no perturbation at rounding level moves a pole across the rectangle.
                long gained = Math.round(turn / (2 * Math.PI));
                return gained > 0 || (gained == 0 && quotient.transfer.work.hasPole(this::holds, guess, boundary));
            }
            Arrays.stream(failed).forEach(side -> distances[side] *= PUSH);
        }
        return false;
    }

    /** Walks one side anticlockwise, after a look at its point across from the guess, where it most likely fails. */
    private boolean isClear(int side) {
        double across = side < 2 ? -distances[side] : distances[side];
        Complex middle = side % 2 == 0 ? point(across, 0) : point(0, across);
        TransferDisc disc = discAt(middle);
        if (disc != null && quotient.direction(disc, middle, middle) == null) {
            quotient.blame(disc, middle);
            return false;
        }
        return walk(corner(side), middle, 0) && walk(middle, corner((side + 1) % 4), 0);
    }

    private boolean walk(Complex from, Complex to, int depth) {
        Complex middle = from.plus(to).times(0.5);
        TransferDisc disc = discAt(middle);
        if (disc == null) {
            return false;
        }
        Complex direction = disc.reach(from) <= 1 && disc.reach(to) <= 1 ? quotient.direction(disc, from, to) : null;
        if (direction != null) {
            follow(direction);
            return true;
        }
        if (quotient.direction(disc, middle, middle) == null
                || depth == MAX_DEPTH
                || to.minus(from).abs() < SHORTEST * Math.min(excess, disc.radius())) {
            quotient.blame(disc, middle);
            return false;
        }
        return walk(from, middle, depth + 1) && walk(middle, to, depth + 1);
    }

    private @Nullable TransferDisc discAt(Complex z) {
        TransferDisc disc = lacksDisc
                ? null
                : quotient.transfer
                        .discAt(z, SHARE, false, Transfer.Growth.SHIFT)
                        .orElse(null);
        lacksDisc = disc == null;
        return disc;
    }

    /** Neighbouring segments share a value, so their directions are less than half a turn apart. */
    private void follow(Complex direction) {
        if (lastDirection == null) {
            firstDirection = direction;
        } else {
            Complex step = direction.times(lastDirection.conjugate());
            turn += Math.atan2(step.im(), step.re());
        }
        lastDirection = direction;
    }

    /** Returns the corner at which a side starts. */
    private Complex corner(int side) {
        return point(side < 2 ? -distances[0] : distances[2], side % 3 == 0 ? distances[3] : -distances[1]);
    }

    private Complex point(double outward, double along) {
        return guess.plus(normal.times(new Complex(outward, along)));
    }

    private boolean holds(Complex z) {
        Complex local = z.minus(guess).times(normal.conjugate());
        return -distances[0] < local.re()
                && local.re() < distances[2]
                && -distances[1] < local.im()
                && local.im() < distances[3];
    }
}
