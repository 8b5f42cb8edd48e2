package org.maxstab.subspace;

import org.maxstab.spi.Evaluation;

/** Watches the iterations for signs that the box has no stable point. It decides only where work goes. */
final class Doubt {
    /** A reduced maximum has collapsed if the full function has less than this fraction of it. */
    private static final double COLLAPSE = 0.1;

    /** Doubt is raised by this many collapses in a row, or by half as many once the maxima have fallen far. */
    private static final int PATIENCE = 6;

    private static final double FAR = 1e-2;

    /** It is also raised, for one iteration, by this many maxima that turn out unstable, however far apart. */
    private static final int REFUTATIONS = 3;

    private final boolean eager;
    private double highest;
    private int refutations;
    private int collapses;
    private boolean raised;

    /** If it is not eager it waits much longer, since every unstable iterate of the published method is a collapse. */
    Doubt(boolean eager) {
        this.eager = eager;
    }

    void observe(Evaluation model, Evaluation found) {
        refutations = refutations % REFUTATIONS + (found.isStable() ? 0 : 1);
        highest = Math.max(highest, model.score());
        boolean collapsed = found.score() >= 0 && found.score() < COLLAPSE * model.score();
        boolean vanished = model.score() >= 0 && model.score() <= found.roundingFloor();
        collapses = collapsed ? collapses + 1 : 0;
        raised |= vanished || collapses >= (eager ? 1 : 3) * (model.score() < FAR * highest ? PATIENCE / 2 : PATIENCE);
    }

    boolean isRaised() {
        return raised || (eager && refutations == REFUTATIONS);
    }
}
