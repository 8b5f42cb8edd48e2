package org.maxstab.objectives.bounds;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.maxstab.linalg.Boundary;
import org.maxstab.model.dense.CharacteristicTable;
import org.maxstab.model.dense.PencilFamily;

/** What is prepared once for a family, to make its witnesses. Threads share it. */
final class Kit {
    /** Bounding a cell takes about as long as this many products of long integers. */
    private static final double WORK_OF_A_CELL = 1000;

    final PencilFamily family;
    final boolean real;
    final Side right;
    /** Left vectors are the right vectors of the transpose. A tall family has none. */
    final @Nullable Side left;

    final @Nullable Inertia inertia;

    private final double tableWork;
    private final AtomicLong cells = new AtomicLong();
    private volatile @Nullable Polynomials polynomials;
    private volatile List<Cut> signs = List.of();

    record Side(Steering steering, Residuals residuals) {
        Side(PencilFamily family, String kind) {
            this(new Steering(family), new Residuals(family, kind));
        }
    }

    /** The left vectors and the eigenvalues of a restriction are not the full family's, even if it is square. */
    Kit(PencilFamily family, boolean restricted) {
        this.family = family;
        boolean whole = family.isSquare() && !restricted;
        real = family.isReal();
        right = new Side(family, restricted ? "reduced" : "right");
        left = whole ? new Side(family.transpose(), "left") : null;
        inertia = whole ? new Inertia(family) : null;
        tableWork = whole ? CharacteristicTable.work(family) : Double.POSITIVE_INFINITY;
    }

    /**
     * Counts a cell, and returns the cuts on the signs of the characteristic polynomial's coefficients about a line; none
     * without polynomials. Those are computed once the cells have cost as much, so an easy problem never pays for them.
     */
    List<Cut> signsForNextCell(Boundary boundary) {
        if (polynomials == null
                && Double.isFinite(tableWork)
                && Polynomials.serve(boundary)
                && cells.getAndIncrement() == (long) (tableWork / WORK_OF_A_CELL)) {
            polynomials = new Polynomials(CharacteristicTable.of(family, boundary.region()));
        }
        Polynomials known = polynomials(boundary);
        if (known == null) {
            return List.of();
        }
        List<Cut> last = signs;
        if (last.isEmpty() || last.get(0).line() != Polynomials.line(boundary)) {
            last = known.positivity(Polynomials.line(boundary), family.rows() + 1);
            signs = last;
        }
        return last;
    }

    @Nullable
    Polynomials polynomials(Boundary boundary) {
        return Polynomials.serve(boundary) ? polynomials : null;
    }

    /** Adds, for each parameter, a bound on how far its range moves the matrix to first order. */
    void addReach(Cell cell, double[] reach) {
        for (int term = 0; term < family.terms().size(); term++) {
            double[] gradient = family.terms().get(term).coefficient().gradient(cell.centre());
            for (int j = 0; j < reach.length; j++) {
                reach[j] += Math.abs(gradient[j])
                        * cell.box().width(j)
                        * right.residuals().termNorm(term);
            }
        }
    }
}
