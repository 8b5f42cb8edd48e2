package org.maxstab.objectives.distance;

import java.util.List;
import org.maxstab.Box;
import org.maxstab.model.Model;
import org.maxstab.objectives.goals.Findings;
import org.maxstab.objectives.proof.Cell;
import org.maxstab.objectives.proof.Evidence;
import org.maxstab.objectives.proof.Prover;
import org.maxstab.spi.BoxBound;

/**
 * Bounds the distance to instability over boxes.
 *
 * @param first any of the prover's models
 */
record DistanceBound(Prover prover, Model first) implements BoxBound {
    /**
     * While no stable point is known, a box whose bound is down to rounding is kept open in the hope of proving it
     * unstable, so that the solve can say "no stable point". Each thread does so for this many boxes.
     */
    private static final int PATIENCE = 20_000;

    private static final int TINY_SIDE = 16; // A side of this many units in the last place is not worth halving.

    @Override
    public boolean appliesTo(Box whole) {
        return prover.appliesTo(whole);
    }

    @Override
    public Bounder newBounder(Box whole) {
        return new Worker();
    }

    private final class Worker implements Bounder {
        private int patience = first.restriction().isEmpty() ? PATIENCE : 0;

        @Override
        public Answer bound(Request request) {
            return bound(request, new double[request.box().dimension()]);
        }

        @Override
        public Answer bound(Request request, double[] slopes) {
            boolean hasStable = request.incumbent().isStable();
            boolean hopeful = patience > 0 && !hasStable;
            Evidence evidence =
                    new Evidence(Cell.of(request.box()), hopeful ? Double.NEGATIVE_INFINITY : request.level(), slopes);
            Prover.Report report = prover.prove(
                    evidence,
                    first.loop().boundary(),
                    request.hint() instanceof Prover.Inherited inherited ? inherited : Prover.Inherited.NONE,
                    hasStable ? Findings.pointsIn(request.incumbent()) : List.of());
            double bound = evidence.bound();
            if (hopeful && bound > Double.NEGATIVE_INFINITY && bound <= request.level()) {
                patience--;
                boolean isTiny = request.box().width(report.side())
                        <= TINY_SIDE * Math.ulp(request.box().centre(report.side()));
                bound = isTiny ? bound : Math.nextUp(request.level());
            }
            // A closed box can hide only a gain within the tolerance, which a reduced function is not worth searching
            // for.
            boolean isWorthLook = first.restriction().isEmpty() || !evidence.isClosed();
            return new Answer(
                    bound,
                    report.side(),
                    report.best().x(),
                    isWorthLook ? report.best().value() : 0,
                    report.inherited(),
                    request.wantsWitnesses() ? evidence.witnesses() : List.of());
        }
    }
}
