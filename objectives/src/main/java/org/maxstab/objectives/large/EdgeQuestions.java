package org.maxstab.objectives.large;

import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;

/** What the large distance can tell another objective about a line or a circle of any offset. */
public final class EdgeQuestions {
    private EdgeQuestions() {}

    /**
     * The points on or beyond an edge where the least singular value is lowest.
     *
     * @param points in the family's own coordinates, the lowest first; eigenvalues, if any lie beyond the edge
     * @param isProved whether no eigenvalue lies beyond the edge, and no point on it is lower than the first
     */
    public record Lowest(List<Triplet> points, boolean isProved) {}

    /** Searches the edge and all beyond it, from a first point. */
    public static Lowest lowest(ShiftedFamily family, Sampler sampler, Boundary edge, Complex start) {
        Finding finding = new Inspection(family, sampler, edge).evaluate(List.of(start), 0, false);
        return new Lowest(
                finding.points(),
                finding.evaluation().isConfirmed() && finding.evaluation().isStable());
    }

    /** Returns the directions in which a point's right vector moves with x and z. */
    public static List<double[]> derivatives(ShiftedFamily family, double[] x, Triplet point) {
        return Derivatives.afresh(family, x, point, false);
    }
}
