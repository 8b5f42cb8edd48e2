package org.maxstab.subspace;

import org.maxstab.spi.Evaluation;

/** Watches the iterations for signs that the box has no stable point. It decides only where work goes. */
final class InstabilitySigns {
    /** A reduced maximum is an overestimate if the full function has less than this fraction of it. */
    private static final double OVERESTIMATE = 0.1;

    /** This many overestimates in a row are a sign, or half as many once the maxima have fallen far. */
    private static final int MAX_OVERESTIMATES = 6;

    private static final double FAR = 1e-2; // Of the highest maximum: they then seem to tend to zero.
    private static final int SLOWER = 3; // Times as many overestimates are needed if it is not eager.

    /** So are, for one iteration, this many maxima that turn out unstable, however far apart. */
    private static final int MAX_UNSTABLE = 3;

    private final boolean eager;
    private double highest;
    private int unstable;
    private int overestimates;
    private boolean lasting;

    /** If it is not eager it waits much longer, since every unstable iterate of the published method is an overestimate. */
    InstabilitySigns(boolean eager) {
        this.eager = eager;
    }

    void observe(Evaluation model, Evaluation found) {
        unstable = unstable % MAX_UNSTABLE + (found.isStable() ? 0 : 1);
        highest = Math.max(highest, model.score());
        boolean overestimated = found.score() >= 0 && found.score() < OVERESTIMATE * model.score();
        boolean vanished = model.score() >= 0 && model.score() <= found.roundingFloor();
        overestimates = overestimated ? overestimates + 1 : 0;
        int needed = model.score() < FAR * highest ? MAX_OVERESTIMATES / 2 : MAX_OVERESTIMATES;
        lasting |= vanished || overestimates >= (eager ? 1 : SLOWER) * needed;
    }

    boolean arePresent() {
        return lasting || (eager && unstable == MAX_UNSTABLE);
    }
}
