package org.maxstab.objectives.distance;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.linalg.Triplet;
import org.maxstab.objectives.bounds.Cell;
import org.maxstab.objectives.bounds.Prover;
import org.maxstab.objectives.distance.PencilDistance.Minima;
import org.maxstab.spi.BoxBound;

/** Bounds the distance to instability over boxes. */
final class DistanceBound implements BoxBound {
    /**
     * While no stable point is known, a box whose bound is down to rounding is kept open in the hope of proving it
     * unstable, so that the solve can say "no stable point". Each thread does so for this many boxes.
     */
    private static final int PATIENCE = 20_000;

    private final PencilDistance function;
    private @Nullable Prover prover;

    DistanceBound(PencilDistance function) {
        this.function = function;
    }

    @Override
    public boolean appliesTo(Box whole) {
        return Prover.applies(function.families(), whole);
    }

    @Override
    public synchronized Bounder newBounder(Box whole) {
        if (prover == null) {
            prover = new Prover(function.families(), function.leavesBoundary(), function.seeds());
        }
        return new Worker(prover);
    }

    private final class Worker implements Bounder {
        private final Prover shared;
        private int patience = function.seeds().isEmpty() ? PATIENCE : 0;

        Worker(Prover shared) {
            this.shared = shared;
        }

        @Override
        public Answer bound(Request request) {
            boolean hopeful = patience > 0 && !request.incumbent().isStable();
            Prover.Findings findings = shared.prove(
                    Cell.of(request.box()),
                    function.boundary(),
                    hopeful ? Double.NEGATIVE_INFINITY : request.level(),
                    request.hint() instanceof Prover.Legacy legacy ? legacy : Prover.Legacy.NONE,
                    points(request.incumbent().detail(Minima.class).orElse(null)));
            double bound = findings.evidence().bound();
            if (hopeful && bound > Double.NEGATIVE_INFINITY && bound <= request.level()) {
                patience--;
                bound = isTiny(request.box(), findings.side()) ? bound : Math.nextUp(request.level());
            }
            return new Answer(
                    bound,
                    findings.side(),
                    findings.best().x(),
                    findings.best().value(),
                    findings.legacy(),
                    request.wantsWitnesses() ? findings.evidence().witnesses() : List.of());
        }
    }

    private static boolean isTiny(Box box, int side) {
        return box.width(side) <= 16 * Math.ulp(box.centre(side));
    }

    private static List<List<Triplet>> points(@Nullable Object minima) {
        return minima instanceof Minima known ? known.ofFamily() : List.of();
    }
}
