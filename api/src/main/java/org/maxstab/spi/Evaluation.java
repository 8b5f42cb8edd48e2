package org.maxstab.spi;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;

/** The score at one point. It is immutable; each {@code with} method returns a changed copy. */
public final class Evaluation {
    private final double[] x;
    private final double score;
    private final double[] gradient;
    private final boolean stable;
    private final @Nullable Complex z;
    private final double roundingFloor;
    private final boolean confirmed;
    private final @Nullable Object detail;

    private Evaluation(
            double[] x,
            double score,
            double[] gradient,
            boolean stable,
            @Nullable Complex z,
            double roundingFloor,
            boolean confirmed,
            @Nullable Object detail) {
        this.x = x;
        this.score = score;
        this.gradient = gradient;
        this.stable = stable;
        this.z = z;
        this.roundingFloor = roundingFloor;
        this.confirmed = confirmed;
        this.detail = detail;
    }

    /** Returns a confirmed evaluation of a stable point. The score may be minus infinity, but not NaN. */
    public static Evaluation of(double[] x, double score, double[] gradient) {
        if (Double.isNaN(score) || gradient.length != x.length) {
            throw new IllegalArgumentException("at " + Arrays.toString(x) + " the score is " + score
                    + " and the gradient has " + gradient.length + " entries");
        }
        double floor = Double.isFinite(score) ? 4 * Math.ulp(score) : 0;
        return new Evaluation(x.clone(), score, gradient.clone(), true, null, floor, true, null);
    }

    /** Says whether the system is stable at x. */
    public Evaluation withStable(boolean isStable) {
        return new Evaluation(x, score, gradient, isStable, z, roundingFloor, confirmed, detail);
    }

    /** Says where in the complex plane the score is attained. */
    public Evaluation withZ(@Nullable Complex point) {
        return new Evaluation(x, score, gradient, stable, point, roundingFloor, confirmed, detail);
    }

    /** Says how far rounding may have moved the score. This is the default absolute tolerance. */
    public Evaluation withRoundingFloor(double floor) {
        return new Evaluation(x, score, gradient, stable, z, floor, confirmed, detail);
    }

    /** Says whether the score is the true one, or only at least the true one. */
    public Evaluation withConfirmed(boolean isConfirmed) {
        return new Evaluation(x, score, gradient, stable, z, roundingFloor, isConfirmed, detail);
    }

    /** Attaches immutable data that only the function which made this evaluation reads, such as singular vectors. */
    public Evaluation withDetail(@Nullable Object data) {
        return new Evaluation(x, score, gradient, stable, z, roundingFloor, confirmed, data);
    }

    /** Returns the point. */
    public double[] x() {
        return x.clone();
    }

    /** Returns the score; higher is better. */
    public double score() {
        return score;
    }

    /** Returns the gradient of the score; at a kink, that of one active piece. */
    public double[] gradient() {
        return gradient.clone();
    }

    /** Returns whether the system is stable at x. */
    public boolean isStable() {
        return stable;
    }

    /** Returns where in the complex plane the score is attained. */
    public Optional<Complex> z() {
        return Optional.ofNullable(z);
    }

    /** Returns how far rounding may have moved the score. */
    public double roundingFloor() {
        return roundingFloor;
    }

    /** Returns whether the score is the true one, and not only at least the true one. */
    public boolean isConfirmed() {
        return confirmed;
    }

    /** Returns the attached data, if it has this type. */
    public <T> Optional<T> detail(Class<T> type) {
        return Optional.ofNullable(detail).filter(type::isInstance).map(type::cast);
    }

    /** Returns whether this has the higher score, or the same score and alone is stable. */
    public boolean beats(Evaluation other) {
        return score > other.score || (score == other.score && stable && !other.stable);
    }

    @Override
    public String toString() {
        return score + " at " + Arrays.toString(x);
    }
}
