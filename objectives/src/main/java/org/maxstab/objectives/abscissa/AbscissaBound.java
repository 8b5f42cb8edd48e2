package org.maxstab.objectives.abscissa;

import java.util.List;
import org.maxstab.Box;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.Model;
import org.maxstab.objectives.goals.Findings;
import org.maxstab.objectives.proof.Cell;
import org.maxstab.objectives.proof.Evidence;
import org.maxstab.objectives.proof.Halvings;
import org.maxstab.objectives.proof.Prover;
import org.maxstab.spi.BoxBound;

/**
 * Bounds the pseudospectral abscissa or radius from below over boxes; with epsilon = 0, the spectral one. It is at least
 * s wherever the distance to the line Re z = s, or the circle |z| = s, is at most epsilon, and that the prover decides.
 * Where it cannot, paths of high degree may.
 */
final class AbscissaBound implements BoxBound {
    private static final double RETREAT = 0.25; // Of the way back to what is proved, for a lesser claim.

    /** Covers the rounding of a step outward, and of the norm of E. */
    private static final double ROUND_DOWN = 1 - 1000 * Rounding.EPSILON;

    private final List<Model> models;
    private final Boundary origin;
    private final double epsilon;
    private final Prover prover;

    /** What a box passes to its halves: the extent proved on it, and what the prover passes on. */
    private record Hint(double extent, Halvings halvings, Prover.Inherited inherited) {}

    AbscissaBound(List<Model> models, double epsilon) {
        this.models = models;
        this.epsilon = epsilon;
        origin = models.get(0).loop().boundary().at(0);
        prover = new Prover(models);
    }

    @Override
    public boolean appliesTo(Box whole) {
        return prover.appliesTo(whole);
    }

    @Override
    public Bounder newBounder(Box whole) {
        double massNorm = models.stream()
                .map(model -> model.pencils().g())
                .mapToDouble(g -> g == null ? 1 : g.normBound())
                .max()
                .orElseThrow();
        return new Worker(
                massNorm, new Hint(models.get(0).leastExtent(whole), Halvings.of(whole), Prover.Inherited.NONE));
    }

    private final class Worker implements Bounder {
        private final double massNorm;
        private final Hint first;
        private final List<PathBound> paths =
                models.stream().map(model -> new PathBound(model, epsilon)).toList();

        Worker(double massNorm, Hint first) {
            this.massNorm = massNorm;
            this.first = first;
        }

        @Override
        public Answer bound(Request request) {
            Hint hint = request.hint() instanceof Hint given ? given : first;
            Cell cell = Cell.of(request.box());
            // With no level yet, aim at the incumbent: the answer then at least orders the boxes.
            double wanted = -(Double.isFinite(request.level())
                    ? request.level()
                    : request.incumbent().score());
            if (!(wanted > hint.extent()) || Double.isInfinite(wanted)) {
                return new Answer(
                        0.0 - hint.extent(),
                        hint.halvings().next(cell.box(), -1).side(),
                        -hint.extent(),
                        hint,
                        List.of());
            }
            Prover.Report report = prove(cell, wanted, hint.inherited(), request);
            double extent =
                    Math.max(hint.extent(), reached(wanted, report.evidence().bound()));
            List<List<Triplet>> points = report.centrePoints();
            for (int k = 0; k < points.size() && extent < wanted; k++) {
                extent = Math.max(extent, alongPaths(k, cell, points.get(k), wanted));
            }
            if (extent == hint.extent()
                    && models.get(0).pencils().isSquare()
                    && hint.halvings().depth() % 2 == 0
                    && Double.isFinite(extent)) {
                // A lesser claim closes nothing, but it is what a search that is stopped early can report.
                double lesser = wanted - RETREAT * (wanted - extent);
                Prover.Report second = prove(cell, lesser, report.inherited(), request);
                extent = Math.max(extent, reached(lesser, second.evidence().bound()));
            }
            Halvings halvings = hint.halvings().next(cell.box(), report.side());
            return new Answer(
                    0.0 - extent,
                    halvings.side(),
                    -Math.max(extent, centreExtent(wanted, report.centreValue(), points)),
                    new Hint(extent, halvings, report.inherited()),
                    List.of());
        }

        private double alongPaths(int family, Cell cell, List<Triplet> points, double wanted) {
            try {
                return paths.get(family).extent(cell, points, wanted);
            } catch (NumericalException overflow) {
                return Double.NEGATIVE_INFINITY;
            }
        }

        private Prover.Report prove(Cell cell, double extent, Prover.Inherited inherited, Request request) {

            double target = epsilon > 0 ? epsilon : Double.NEGATIVE_INFINITY;
            return prover.prove(
                    new Evidence(cell, target), origin.at(extent), inherited, Findings.pointsIn(request.incumbent()));
        }

        /** Returns an extent that the centre reaches: the wanted one or more, or that of an eigenvalue beyond it. */
        private double centreExtent(double wanted, double distance, List<List<Triplet>> ofFamily) {
            double extent = reached(wanted, distance);

            for (List<Triplet> points : ofFamily) {
                for (Triplet point : points) {
                    boolean inside = epsilon > 0 ? point.sigma() <= epsilon : distance <= 0;
                    extent = inside ? Math.max(extent, origin.excess(point.z())) : extent;
                }
            }
            return extent;
        }

        /** From a point with a singular value below epsilon, z can move outward by the difference over |E|. */
        private double reached(double extent, double distance) {
            if (!(distance <= epsilon)) {
                return Double.NEGATIVE_INFINITY;
            }
            double more = (epsilon - Math.max(distance, 0)) / massNorm * ROUND_DOWN;
            return Math.max(extent, Math.nextDown(extent + more));
        }
    }
}
