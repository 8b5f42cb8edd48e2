package org.maxstab.objectives.proof;

import java.util.List;
import java.util.stream.Stream;
import org.maxstab.Box;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.transfer.UnstableBoxes;
import org.maxstab.spi.BoxBound;

/**
 * The one bound over boxes that a large problem has: minus infinity where some family is proved unstable throughout,
 * and plus infinity elsewhere.
 */
public record LargeInstability(List<ClosedLoop> loops) implements BoxBound {
    @Override
    public boolean appliesTo(Box whole) {
        return provers().anyMatch(prover -> prover.appliesTo(whole));
    }

    @Override
    public Bounder newBounder(Box whole) {
        return request -> bound(request, request.hint() instanceof Halvings given ? given : Halvings.of(whole));
    }

    /** One box at a time, since each may need the eigenvalues of a large matrix. */
    private synchronized Answer bound(Request request, Halvings before) {
        Answer best = new Answer(Double.POSITIVE_INFINITY, -1, Double.POSITIVE_INFINITY, null, List.of());
        for (UnstableBoxes prover : provers().toList()) {
            Answer answer = prover.bound(request);
            if (answer.bound() < 0) {
                return answer;
            }
            best = answer.estimate() <= best.estimate() ? answer : best;
        }
        Halvings halvings = before.next(request.box(), best.side());
        return new Answer(best.bound(), halvings.side(), best.estimate(), halvings, List.of());
    }

    private Stream<UnstableBoxes> provers() {
        return loops.stream()
                .flatMap(loop -> loop
                        .transfer()
                        .map(transfer -> new UnstableBoxes(
                                transfer,
                                loop.descriptor().isPresent() ? loop.balancedSolves() : loop.solves(),
                                loop.boundary(),
                                loop.task().budget()))
                        .stream());
    }
}
