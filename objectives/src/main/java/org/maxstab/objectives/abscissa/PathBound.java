package org.maxstab.objectives.abscissa;

import java.util.List;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.Model;
import org.maxstab.model.Query;
import org.maxstab.model.Snapshot;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.objectives.proof.Cell;
import org.maxstab.objectives.proof.Linearization;

/** Bounds one family's pseudospectral extent from below on a cell, by paths through points of the centre's pseudospectrum. */
final class PathBound {
    /** How many of the centre's points are followed. */
    private static final int POINTS = 2;

    /** A path from further out is expected to lose this many times what the last one did. */
    private static final double CAUTION = 1.5;

    /** A second path starts at least this fraction of its room below epsilon. */
    private static final double LEAST_ROOM = 1e-3;

    private final Model model;
    private final PencilFamily family;
    private final Boundary origin;
    private final double epsilon;
    private final Monomials[] monomials;
    private final double[] termNorms;

    PathBound(Model model, double epsilon) {
        this.model = model;
        this.family = model.pencils();
        this.origin = model.loop().boundary().at(0);
        this.epsilon = epsilon;
        this.monomials = new Monomials[family.dimension() + 1];
        this.termNorms = family.terms().stream()
                .mapToDouble(PencilFamily.Term::normBound)
                .toArray();
    }

    /** Returns an extent that every point of the cell reaches, and stops once that is the wanted one. */
    double extent(Cell cell, List<Triplet> points, double wanted) {
        int sides = cell.sides().length;
        double extent = Double.NEGATIVE_INFINITY;
        if (!Monomials.suit(sides) || points.isEmpty()) {
            return extent;
        }
        if (monomials[sides] == null) {
            monomials[sides] = Monomials.of(sides);
        }
        Pencil centre = family.at(cell.centre());
        Linearization linear = Linearization.of(family, cell);
        for (int p = 0; p < Math.min(POINTS, points.size()) && extent < wanted; p++) {
            Triplet point = points.get(p);
            for (int attempt = 0; attempt < 2 && point.sigma() < epsilon; attempt++) {
                EigenPath path = new EigenPath(family, centre, linear, monomials[sides], point);
                double sigma = path.sigmaBound(termNorms);
                double reached = path.leastComponent(origin.normal(point.z()));
                extent = sigma <= epsilon && reached > extent ? reached : extent;
                // What the path leaves of epsilon buys a start further out.
                double level = epsilon - Math.max(CAUTION * (sigma - point.sigma()), LEAST_ROOM * (epsilon - sigma));
                if (attempt > 0 || extent >= wanted || !(level > sigma)) {
                    break;
                }
                try (Snapshot snapshot =
                        model.at(cell.centre(), Query.of(model.loop().task(), Query.Effort.ESTIMATE))) {
                    point = new Push(snapshot, origin, level).from(point).at();
                }
            }
        }
        return extent;
    }
}
