package org.maxstab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Sense;

/** One point of a problem, with the objective's value there in its natural units and sign. */
public final class Design {
    private static final int NEAR_FLOOR = 10; // A value of up to this many rounding floors gets a note.

    /** Objectives search over z to about this many digits. */
    private static final int MAX_DIGITS = 10;

    private final Problem problem;
    private final Sense sense;
    private final Evaluation evaluation;
    private final double seconds;

    Design(Problem problem, Sense sense, Evaluation evaluation, double seconds) {
        this.problem = problem;
        this.sense = sense;
        this.evaluation = evaluation;
        this.seconds = seconds;
    }

    /** Returns the problem. */
    public Problem problem() {
        return problem;
    }

    /** Returns whether a higher or a lower value is better. */
    public Sense sense() {
        return sense;
    }

    /** Returns the parameters. */
    public double[] x() {
        return evaluation.x();
    }

    /** Returns the objective at x. It may be infinite, as the H-infinity norm of an unstable loop is. */
    public double value() {
        return sense.value(evaluation.score());
    }

    /** Returns the gradient at x; where the objective has a kink, that of one active piece. */
    public double[] gradient() {
        return Arrays.stream(evaluation.gradient()).map(sense::value).toArray();
    }

    /** Returns whether the system was shown to be stable at x. */
    public boolean isStable() {
        return evaluation.isStable() && isStabilityDecided();
    }

    /** Returns false if the system was shown neither stable nor unstable. The value is then unconfirmed. */
    public boolean isStabilityDecided() {
        return evaluation.isStabilityDecided();
    }

    /** Returns the point of the complex plane at which the value is attained; nothing at infinity. */
    public Optional<Complex> z() {
        return evaluation.z();
    }

    /** Returns the whole gain K; nothing for a problem of families. */
    public Optional<Matrix> gain() {
        return problem.gain(x());
    }

    /** Returns the controller's state space; nothing for a problem of families. */
    public Optional<Controller> controller() {
        return gain().map(gain -> Controller.of(gain, problem.structure().order()));
    }

    /** Returns false if the value is only an estimate, which the true value may be worse than. */
    public boolean isConfirmed() {
        return evaluation.isConfirmed();
    }

    /** Returns how far rounding may have moved the value. */
    public double roundingFloor() {
        return evaluation.roundingFloor();
    }

    /** Returns how many significant digits of the value lie above its rounding floor; at most 10, and perhaps 0. */
    public int knownDigits() {
        if (value() == 0 || Double.isInfinite(value()) || roundingFloor() == 0) {
            return MAX_DIGITS;
        }
        double lastPlace = Math.ceil(Math.log10(roundingFloor()));
        return (int) Math.max(0, Math.min(MAX_DIGITS, Math.floor(Math.log10(Math.abs(value()))) - lastPlace + 1));
    }

    /** Returns what a user should know about the value, one sentence each. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(evaluation.notes());
        if (!isConfirmed()) {
            notes.add("The value is an unconfirmed estimate: the true value may be worse.");
        }
        if (!isStabilityDecided()) {
            notes.add("Stability is undecided: time ran out, or an eigenvalue is within rounding of the boundary.");
        }
        if (isStable() && roundingFloor() > 0 && Math.abs(value()) <= NEAR_FLOOR * roundingFloor()) {
            notes.add("The value is at the rounding floor, " + (float) roundingFloor() + ": "
                    + (Math.abs(value()) <= roundingFloor() ? "none of its digits" : "at most its first digit")
                    + " can be trusted.");
        }
        return List.copyOf(notes);
    }

    /** Returns the time that the evaluation or the solve took. */
    public double seconds() {
        return seconds;
    }

    @Override
    public String toString() {
        return problem.objective() + " " + value() + " at " + Arrays.toString(x());
    }
}
