package org.maxstab.model.transfer;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;

/**
 * The unstable eigenvalues that contours were drawn about, each with its point x. Newton's method on the return difference
 * follows them to other points, where a reduced model may not see them. Threads share them.
 */
final class Roots {
    private static final int KEPT = 1000; // The latest.
    private static final int NEWTON_STEPS = 8;

    /** Newton's method ends at a step of this fraction of the distance from the boundary. */
    private static final double CONVERGED = 0.1;

    private static final double STEP = 1e-4; // Of a disc's radius, for a difference quotient.

    private record Root(double[] x, Complex z) {}

    private final Deque<Root> known = new ArrayDeque<>();

    synchronized void add(double[] x, Complex z) {
        known.addFirst(new Root(x, z));
        if (known.size() > KEPT) {
            known.removeLast();
        }
    }

    /** Returns an unstable eigenvalue at the centre of a box, if the nearest known one leads to it. */
    Optional<Complex> followTo(Box box, Transfer transfer, Boundary boundary) {
        ReturnDifference centre = ReturnDifference.at(transfer, List.of(transfer.coefficientsAt(box.centre())));
        Complex z = nearest(box);
        for (int step = 0; z != null && step < NEWTON_STEPS && boundary.excess(z) > 0; step++) {
            TransferDisc disc =
                    transfer.discAt(z, 1, false, Transfer.Growth.SHIFT).orElse(null);
            if (disc == null) {
                break;
            }
            double[] here = centre.values(disc, z);
            double[] beside = centre.values(disc, z.plus(new Complex(STEP * disc.radius(), 0)));
            Complex move = new Complex(here[0], here[1])
                    .dividedBy(new Complex(here[0] - beside[0], here[1] - beside[1]))
                    .times(STEP * disc.radius());
            // The function may have a pole two radii away.
            Complex next = z.plus(move.times(Math.min(1, 2 * disc.radius() / move.abs())));
            if (move.abs() < CONVERGED * boundary.excess(next)) {
                return Optional.of(next);
            }
            if (!(move.abs() > -boundary.excess(next) / CONVERGED)) {
                break;
            }
            z = boundary.at(boundary.extent(z) - boundary.excess(z) / 2).project(next);
        }
        return Optional.empty();
    }

    /** Gains count by their ratios, since eigenvalues move with the logarithm of a large one. */
    private synchronized @Nullable Complex nearest(Box box) {
        double[] x = box.centre();
        Complex nearest = null;
        double least = Double.POSITIVE_INFINITY;
        for (Root root : known) {
            double distance = 0;
            for (int j = 0; j < x.length; j++) {
                distance += Math.abs(x[j] - root.x[j]) / (Math.abs(x[j]) + Math.abs(root.x[j]) + Double.MIN_NORMAL);
            }
            if (distance < least) {
                least = distance;
                nearest = root.z;
            }
        }
        return nearest;
    }
}
