package org.maxstab.objectives.abscissa;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Svd;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.objectives.bounds.Cell;
import org.maxstab.objectives.bounds.Linearization;
import org.maxstab.objectives.bounds.Prover;
import org.maxstab.objectives.dense.Cuts;
import org.maxstab.spi.BoxBound;

/**
 * Bounds the pseudospectral abscissa or radius from below over boxes; with epsilon = 0, the spectral one. It is at least
 * s wherever the distance to the line Re z = s, or the circle |z| = s, is at most epsilon, and that the prover decides.
 * Where it cannot, paths of high degree may.
 */
final class AbscissaBound implements BoxBound {
    private final List<PencilFamily> families;
    private final Region region;
    private final double epsilon;
    private final List<Complex> seeds;
    private final ToDoubleFunction<Box> leastExtent;
    private @Nullable Prover prover;

    /** What a box passes to its halves: the extent proved on it, and what the prover passes on. */
    private record Hint(double extent, Cuts cuts, Prover.Legacy legacy) {}

    /** Takes points near which tips are expected, and what is known of the extent on a box without any search. */
    AbscissaBound(
            List<PencilFamily> families,
            Region region,
            double epsilon,
            List<Complex> seeds,
            ToDoubleFunction<Box> leastExtent) {
        this.families = families;
        this.region = region;
        this.epsilon = epsilon;
        this.seeds = seeds;
        this.leastExtent = leastExtent;
    }

    static AbscissaBound ofSquare(List<PencilFamily> families, Region region, double epsilon) {
        return new AbscissaBound(
                families,
                region,
                epsilon,
                List.of(),
                box -> region == Region.UNIT_DISC ? 0 : leastRealPart(families.get(0), box));
    }

    @Override
    public boolean appliesTo(Box whole) {
        return Prover.applies(families, whole);
    }

    @Override
    public synchronized Bounder newBounder(Box whole) {
        if (prover == null) {
            prover = new Prover(families, true, seeds);
        }
        double massNorm = families.stream()
                .mapToDouble(family -> family.g() == null ? 1 : family.g().normBound())
                .max()
                .orElseThrow();
        Hint first = new Hint(leastExtent.applyAsDouble(whole), Cuts.of(whole), Prover.Legacy.NONE);
        return new Worker(prover, massNorm, first);
    }

    /** No eigenvalue is further from 0 than the norm of A over the least singular value of E. */
    private static double leastRealPart(PencilFamily family, Box whole) {
        Linearization model = Linearization.of(family, Cell.of(whole));
        double norm = family.base().normBound();
        for (int j = 0; j < family.terms().size(); j++) {
            norm += model.magnitude(j) * family.terms().get(j).matrix().normBound();
        }
        double extent = -2 * norm / (family.g() == null ? 1 : Svd.least(family.g()));
        return Double.isNaN(extent) ? Double.NEGATIVE_INFINITY : extent;
    }

    private final class Worker implements Bounder {
        private final Prover shared;
        private final double massNorm;
        private final Hint first;
        private final List<PathBound> paths = families.stream()
                .map(family -> new PathBound(family, region, epsilon))
                .toList();

        Worker(Prover shared, double massNorm, Hint first) {
            this.shared = shared;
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
                        0.0 - hint.extent(), hint.cuts().next(cell.box(), -1).side(), -hint.extent(), hint, List.of());
            }
            Prover.Findings findings = prove(cell, wanted, hint.legacy(), request);
            double extent =
                    Math.max(hint.extent(), reached(wanted, findings.evidence().bound()));
            List<List<Triplet>> points = findings.centrePoints();
            for (int k = 0; k < points.size() && extent < wanted; k++) {
                extent = Math.max(extent, alongPaths(k, cell, points.get(k), wanted));
            }
            if (extent == hint.extent()
                    && families.get(0).isSquare()
                    && hint.cuts().depth() % 2 == 0
                    && Double.isFinite(extent)) {
                // A lesser claim closes nothing, but it is what a search that is stopped early can report.
                double lesser = wanted - (wanted - extent) / 4;
                Prover.Findings second = prove(cell, lesser, findings.legacy(), request);
                extent = Math.max(extent, reached(lesser, second.evidence().bound()));
            }
            Cuts cuts = hint.cuts().next(cell.box(), findings.side());
            return new Answer(
                    0.0 - extent,
                    cuts.side(),
                    -Math.max(extent, centreExtent(wanted, findings.centreValue(), points)),
                    new Hint(extent, cuts, findings.legacy()),
                    List.of());
        }

        private double alongPaths(int family, Cell cell, List<Triplet> points, double wanted) {
            try {
                return paths.get(family).extent(cell, points, wanted);
            } catch (NumericalException overflow) {
                return Double.NEGATIVE_INFINITY;
            }
        }

        private Prover.Findings prove(Cell cell, double extent, Prover.Legacy legacy, Request request) {
            List<List<Triplet>> incumbent =
                    request.incumbent().detail(Tips.class).map(Tips::points).orElse(List.of());
            double target = epsilon > 0 ? epsilon : Double.NEGATIVE_INFINITY;
            return shared.prove(cell, new Boundary(region, extent), target, legacy, incumbent);
        }

        /** Returns an extent that the centre reaches: the wanted one or more, or that of an eigenvalue beyond it. */
        private double centreExtent(double wanted, double distance, List<List<Triplet>> ofFamily) {
            double extent = reached(wanted, distance);

            Boundary origin = new Boundary(region, 0);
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
            double more = (epsilon - Math.max(distance, 0)) / massNorm * (1 - 1000 * Rounding.EPSILON);
            return Math.max(extent, Math.nextDown(extent + more));
        }
    }
}
