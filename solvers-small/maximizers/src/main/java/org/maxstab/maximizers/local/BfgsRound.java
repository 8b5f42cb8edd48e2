package org.maxstab.maximizers.local;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.maxstab.bfgs.Bfgs;
import org.maxstab.linalg.Vectors;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;

/** One round of a descent: BFGS on the estimates of a function. One thread uses it, once. */
final class BfgsRound {
    /** About as many evaluations as one failed line search takes. */
    private static final int RECENT = 20;

    private final ObjectiveFunction function;
    private final ToDoubleFunction<Evaluation> merit;
    private final LongAdder counter;
    private Evaluation best;
    private int evaluations;
    private int lastUnstable = -RECENT;

    /** Prepares a round that maximizes the merit, which is the score or a little less; minus infinity rejects a point. */
    BfgsRound(ObjectiveFunction function, ToDoubleFunction<Evaluation> merit, Evaluation start, LongAdder counter) {
        this.function = function;
        this.merit = merit;
        this.best = start;
        this.counter = counter;
    }

    /** Descends until the gains fall below the relative tolerance, a point is good enough, or the work is spent. */
    Evaluation run(Starts starts, double tolerance, int maxEvaluations, Predicate<Evaluation> enough, Budget budget) {
        BooleanSupplier mayGoOn = () -> evaluations < maxEvaluations && !enough.test(best) && budget.remains();
        Bfgs.minimize(this::descentValue, best.x(), starts.steps(best.x()), starts.box(), tolerance, mayGoOn);
        return best;
    }

    int evaluations() {
        return evaluations;
    }

    /** Returns whether the round met unstable points just before it ended. */
    boolean endedAtInstability() {
        return evaluations - lastUnstable < RECENT;
    }

    private double descentValue(double[] x, double[] gradient) {
        // BFGS asks for the start first, and that is known.
        Evaluation at = evaluations++ == 0 ? best : estimate(x);
        if (at == null || !Double.isFinite(Vectors.norm(at.gradient()))) {
            return Double.POSITIVE_INFINITY;
        }
        lastUnstable = at.isStable() ? lastUnstable : evaluations;
        double value = merit.applyAsDouble(at);
        if (value > merit.applyAsDouble(best)) {
            best = at;
        }
        Vectors.addScaled(gradient, -1, at.gradient());
        return -value;
    }

    /** Returns null where the function overflows or is undefined. */
    private @Nullable Evaluation estimate(double[] x) {
        counter.increment();
        try {
            return function.estimate(x, best);
        } catch (ArithmeticException badPoint) {
            return null;
        }
    }
}
