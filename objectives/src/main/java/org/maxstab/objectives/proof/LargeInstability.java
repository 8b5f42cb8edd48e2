package org.maxstab.objectives.proof;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.maxstab.Box;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.transfer.UnstableBoxes;
import org.maxstab.spi.BoxBound;

/**
 * The one bound over boxes that a large problem has: minus infinity where some family is proved unstable throughout,
 * and plus infinity elsewhere.
 */
public record LargeInstability(List<ClosedLoop> loops) implements BoxBound {
    /** What a box passes on to its halves, with the hint of each prover. */
    private record Hints(Halvings halvings, List<Optional<Object>> ofProver) {}

    @Override
    public boolean appliesTo(Box whole) {
        return provers().stream().anyMatch(prover -> prover.appliesTo(whole));
    }

    @Override
    public Bounder newBounder(Box whole) {
        List<UnstableBoxes> provers = provers();
        Hints first = new Hints(Halvings.of(whole), Collections.nCopies(provers.size(), Optional.empty()));
        return request -> bound(provers, request, request.hint() instanceof Hints given ? given : first);
    }

    /** One box at a time, since each needs the eigenvalues of a large matrix. */
    private synchronized Answer bound(List<UnstableBoxes> provers, Request request, Hints given) {
        List<Optional<Object>> hints = new ArrayList<>();
        Answer best = new Answer(Double.POSITIVE_INFINITY, -1, Double.POSITIVE_INFINITY, null, List.of());
        for (UnstableBoxes prover : provers) {
            Object hint = given.ofProver().get(hints.size()).orElse(null);
            Answer answer = prover.bound(new Request(request.box(), request.level(), request.incumbent(), hint, false));
            hints.add(Optional.ofNullable(answer.hint()));
            best = answer.estimate() <= best.estimate() ? answer : best;
            if (answer.bound() < 0) {
                break;
            }
        }
        Halvings halvings = given.halvings().next(request.box(), best.side());
        return new Answer(best.bound(), halvings.side(), best.estimate(), new Hints(halvings, hints), List.of());
    }

    private List<UnstableBoxes> provers() {
        return loops.stream()
                .flatMap(loop -> loop
                        .transfer()
                        .map(transfer -> new UnstableBoxes(
                                transfer,
                                loop.solves(),
                                loop.boundary(),
                                loop.task().budget()))
                        .stream())
                .toList();
    }
}
