package org.maxstab.cli;

import java.time.Duration;
import java.util.Optional;
import org.maxstab.Design;
import org.maxstab.InvalidProblemException;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Structure;

/** The objective with no controller, which the summary sets beside the result. It costs one more evaluation. */
final class OpenLoopValue {
    /** It may take as long as the solve did, or this long. */
    private static final double LEAST_SECONDS = 2;

    /** Up to this many states it takes too little time to be worth leaving out. */
    private static final int MAX_CHEAP_SIZE = 100;

    private OpenLoopValue() {}

    /** Returns nothing for a problem of terms, for a large one whose time is up, or if the evaluation fails. */
    static Optional<Design> evaluate(Result result, Options options) {
        Problem closed = result.design().problem();
        double secondsLeft = options.timeLimit().toMillis() / 1e3 - result.seconds();
        boolean costly = closed.families().stream().anyMatch(family -> family.size() > MAX_CHEAP_SIZE);
        if (closed.plants().isEmpty()
                || (costly && (secondsLeft <= 0 || options.cancellation().getAsBoolean()))) {
            return Optional.empty();
        }
        double seconds = Math.max(LEAST_SECONDS, Math.min(secondsLeft, result.seconds()));
        Options limited = Options.defaults()
                .withPlugins(options.plugins())
                .withThreads(options.threads())
                .withSeed(options.seed())
                .withTimeLimit(Duration.ofMillis((long) (seconds * 1e3)))
                .withCancellation(costly ? options.cancellation() : () -> false);
        try {
            // One static gain at 0 leaves out the controller's states and fixed entries.
            return Optional.of(MaxStab.evaluate(
                    closed.withStructure(Structure.staticGain().withFree(0, 0)), new double[1], limited));
        } catch (InvalidProblemException | ArithmeticException | OutOfMemoryError e) {
            // The result stands without this figure.
            return Optional.empty();
        }
    }
}
