package org.maxstab.model.shifted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.sparse.Krylov;
import org.maxstab.spi.Budget;

/**
 * The part of the unstable region that may still hold an eigenvalue, as rectangles. Each is halved until one {@link
 * Exclusion} clears it. Work spreads outward from the point 0 or 1, near which most plants lose stability.
 */
public final class RegionCover {
    /** More steps clear more of the plane from one factorization, but orthogonalizing them grows with the square. */
    public static final int STEPS = 36;

    private static final double SMALLEST = 1024 * Rounding.EPSILON; // Of the region, for any cell.
    private static final double LEAST_STEP = 64 * Rounding.EPSILON; // Of a centre's modulus, in halving.

    /** A point with less margin than this gets a shift of its own, since the cells around it would be tiny. */
    private static final double COMFORTABLE = 4;

    /** A shift on the real axis clears both ways, so it is tried this many times farther out than it is needed. */
    private static final double LEAP = 4;

    /** A leap is not tried again until the distance has grown by this factor. */
    private static final double LEAP_PAUSE = 8;

    private record Cell(
            Complex centre,
            double halfWidth,
            double halfHeight,
            @Nullable Exclusion promising) {
        double radius() {
            return Math.hypot(halfWidth, halfHeight) + 4 * Rounding.EPSILON * centre.abs();
        }
    }

    private final Boundary boundary;
    private final Complex origin;
    private final List<Exclusion> exclusions = new ArrayList<>();
    private final Queue<Cell> open;
    private final double smallest;
    private double nextLeap;

    /** Starts with the unstable points of the rectangle that has these corners. */
    public RegionCover(Boundary boundary, Complex lowerLeft, Complex upperRight) {
        this.boundary = boundary;
        origin = boundary.point(0);
        open = new PriorityQueue<>(Comparator.comparingDouble(this::distance));
        Complex half = upperRight.minus(lowerLeft).times(0.5);
        smallest = SMALLEST * half.abs();
        if (half.re() >= 0) {
            open.add(new Cell(lowerLeft.plus(half), half.re(), half.im(), null));
        }
    }

    /**
     * Returns whether no eigenvalue is unstable, as far as this many shifts show.
     *
     * @param runs Arnoldi's process on inv(A - sE) E from a random start; nothing to give up
     */
    public boolean clear(int maxShifts, Budget budget, Function<Complex, Optional<Krylov>> runs) {
        List<Complex> tried = new ArrayList<>();
        Optional<Complex> next = nextShift(budget::remains);
        while (next.isPresent() && tried.size() < maxShifts && !tried.contains(next.get())) {
            Optional<Krylov> run = runs.apply(next.get());
            if (run.isEmpty()) {
                return false;
            }
            tried.add(next.get());

            exclusions.add(Exclusion.of(next.get(), run.get()));
            next = nextShift(budget::remains);
        }
        return open.isEmpty();
    }

    /** Clears what it can, and returns the shift to try next; nothing if all is clear, or if it must give up. */
    private Optional<Complex> nextShift(BooleanSupplier mayGoOn) {
        if (exclusions.isEmpty() && !open.isEmpty()) {
            return Optional.of(origin);
        }
        while (!open.isEmpty() && mayGoOn.getAsBoolean()) {
            Cell cell = open.element();
            if (boundary.excess(cell.centre) + cell.radius() < 0) {
                open.remove();
                continue;
            }
            Complex point = boundary.project(cell.centre);
            Exclusion best = clearing(point, cell.promising);
            if (best == null && isNarrow(cell)) {
                return Optional.of(shiftFor(point));
            }
            if (best != null && best.margin(cell.centre, cell.radius()) > 0) {
                open.remove();
            } else if (!halve(best)) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Returns how far the nearest point of a cell is from the origin. */
    private double distance(Cell cell) {
        Complex offset = cell.centre.minus(origin);
        return Math.hypot(
                Math.max(0, Math.abs(offset.re()) - cell.halfWidth),
                Math.max(0, Math.abs(offset.im()) - cell.halfHeight));
    }

    /** A wide cell is halved before it gets a shift, so that shifts go to the edge of what is already clear. */
    private boolean isNarrow(Cell cell) {
        return cell.radius() <= distance(cell) / 4 || cell.radius() <= smallest;
    }

    private @Nullable Exclusion clearing(Complex point, @Nullable Exclusion promising) {
        if (promising != null && promising.margin(point, 0) > COMFORTABLE) {
            return promising;
        }
        for (int k = exclusions.size() - 1; k >= 0; k--) {
            if (exclusions.get(k).margin(point, 0) > COMFORTABLE) {
                return exclusions.get(k);
            }
        }
        return null;
    }

    private Complex shiftFor(Complex point) {
        double distance = point.minus(origin).abs();
        if (distance <= nextLeap) {
            return point;
        }
        nextLeap = LEAP_PAUSE * distance;
        return origin.plus(new Complex(LEAP * distance, 0));
    }

    /** Replaces the first cell by its halves, unless it is too small to have any. */
    private boolean halve(@Nullable Exclusion promising) {
        Cell cell = open.element();
        boolean wide = cell.halfWidth > cell.halfHeight;
        double width = wide ? cell.halfWidth / 2 : cell.halfWidth;
        double height = wide ? cell.halfHeight : cell.halfHeight / 2;
        Complex step = wide ? new Complex(width, 0) : new Complex(0, height);
        if (!(step.abs() > LEAST_STEP * cell.centre.abs() + Double.MIN_NORMAL)) {
            return false;
        }
        open.remove();
        open.add(new Cell(cell.centre.plus(step), width, height, promising));
        open.add(new Cell(cell.centre.minus(step), width, height, promising));
        return true;
    }
}
