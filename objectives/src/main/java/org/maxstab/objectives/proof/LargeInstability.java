package org.maxstab.objectives.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.maxstab.Box;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.sparse.UnstableBoxes;
import org.maxstab.spi.BoxBound;
import org.maxstab.threads.Once;

/**
 * The one bound over boxes that a large problem has: minus infinity where some family is proved unstable throughout,
 * and plus infinity elsewhere. All searches share the provers, since their large solves serve every box.
 */
public final class LargeInstability implements BoxBound, BoxBound.Bounder {
    private final List<ClosedLoop> loops;
    private final Once<List<UnstableBoxes>> provers = new Once<>();

    /** What each prover passes on to the halves of a box. */
    private record Hints(List<Optional<Object>> ofProver) {}

    public LargeInstability(List<ClosedLoop> loops) {
        this.loops = loops;
    }

    /** These proofs have no witnesses, so they cannot stand in a certificate. */
    @Override
    public boolean appliesTo(Box whole) {
        return !loops.get(0).task().options().certificate()
                && loops.stream().anyMatch(loop -> UnstableBoxes.appliesTo(loop.solves(), whole));
    }

    @Override
    public Bounder newBounder(Box whole) {
        return this;
    }

    @Override
    public synchronized Answer bound(Request request) {
        List<Optional<Object>> hints = new ArrayList<>();
        Answer best = new Answer(Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY, null, List.of());
        for (UnstableBoxes prover : provers()) {
            Object hint = request.hint() instanceof Hints given
                    ? given.ofProver().get(hints.size()).orElse(null)
                    : null;
            Answer answer = prover.bound(new Request(request.box(), request.level(), request.incumbent(), hint, false));
            if (answer.bound() < 0) {
                return answer;
            }
            hints.add(Optional.ofNullable(answer.hint()));
            best = answer.estimate() <= best.estimate() ? answer : best;
        }
        return new Answer(best.bound(), best.side(), best.estimate(), new Hints(hints), List.of());
    }

    private List<UnstableBoxes> provers() {
        return provers.get(() -> loops.stream()
                .flatMap(loop -> UnstableBoxes.of(
                        loop.solves(), loop.boundary(), loop.task().budget())
                        .stream())
                .toList());
    }
}
