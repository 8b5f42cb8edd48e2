package org.maxstab.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.copies.Draft;

/** The score at one point. It is immutable; each {@code with} method returns a changed copy. */
public final class Evaluation {
    private final Fields fields;

    private static final class Fields extends Draft<Fields> {
        double[] x = {};
        double score;
        double[] gradient = {};
        boolean stable = true;
        boolean stabilityDecided;

        @Nullable
        Complex z;

        double roundingFloor;
        double scale = 1;
        boolean confirmed = true;

        List<String> notes = List.of();

        @Nullable
        Object detail;
    }

    private Evaluation(Fields fields) {
        this.fields = fields;
    }

    /** Returns a confirmed evaluation of a stable point. The score may be minus infinity, but not NaN. */
    public static Evaluation of(double[] x, double score, double[] gradient) {
        if (Double.isNaN(score) || gradient.length != x.length) {
            throw new IllegalArgumentException("at " + Arrays.toString(x) + " the score is " + score
                    + " and the gradient has " + gradient.length + " entries");
        }
        Fields fields = new Fields();
        fields.x = x.clone();
        fields.score = score;
        fields.gradient = gradient.clone();
        fields.roundingFloor = Double.isFinite(score) ? 4 * Math.ulp(score) : 0;
        return new Evaluation(fields);
    }

    /** Says whether the system is stable at x. In an unconfirmed evaluation that is a guess, unless it is decided. */
    public Evaluation withStable(boolean isStable) {
        return with(copy -> copy.stable = isStable);
    }

    /** Says that stability, or the lack of it, was shown even if the score is not confirmed. */
    public Evaluation withStabilityDecided(boolean isDecided) {
        return with(copy -> copy.stabilityDecided = isDecided);
    }

    /** Says where in the complex plane the score is attained. */
    public Evaluation withZ(@Nullable Complex point) {
        return with(copy -> copy.z = point);
    }

    /** Says how far rounding may have moved the score. If it is negligible, it is the default absolute tolerance. */
    public Evaluation withRoundingFloor(double floor) {
        return with(copy -> copy.roundingFloor = floor);
    }

    /**
     * Gives the size beside which the rounding floor of a score of 0 must be negligible, such as that of the
     * eigenvalues. It is 1 by default, and 0 for a score that is known not to be 0.
     */
    public Evaluation withScale(double size) {
        return with(copy -> copy.scale = size);
    }

    /** Says whether the score is the true one, or only at least the true one. */
    public Evaluation withConfirmed(boolean isConfirmed) {
        return with(copy -> copy.confirmed = isConfirmed);
    }

    /** Attaches immutable data that only the function which made this evaluation reads, such as singular vectors. */
    public Evaluation withDetail(@Nullable Object data) {
        return with(copy -> copy.detail = data);
    }

    /** Adds a sentence for the user, such as why the score is infinite. */
    public Evaluation withNote(String sentence) {
        return with(copy -> copy.notes =
                Stream.concat(fields.notes.stream(), Stream.of(sentence)).toList());
    }

    /** Returns the sentences for the user. */
    public List<String> notes() {
        return fields.notes;
    }

    /** Returns the point. */
    public double[] x() {
        return fields.x.clone();
    }

    /** Returns the score; higher is better. */
    public double score() {
        return fields.score;
    }

    /** Returns the gradient of the score; at a kink, that of one active piece. */
    public double[] gradient() {
        return fields.gradient.clone();
    }

    /** Returns whether the system is stable at x. */
    public boolean isStable() {
        return fields.stable;
    }

    /** Returns whether {@link #isStable} was shown, as it is in any confirmed evaluation. */
    public boolean isStabilityDecided() {
        return fields.confirmed || fields.stabilityDecided;
    }

    /** Returns where in the complex plane the score is attained. */
    public Optional<Complex> z() {
        return Optional.ofNullable(fields.z);
    }

    /** Returns how far rounding may have moved the score. */
    public double roundingFloor() {
        return fields.roundingFloor;
    }

    double scale() {
        return fields.scale;
    }

    /** Returns whether the score is the true one, and not only at least the true one. */
    public boolean isConfirmed() {
        return fields.confirmed;
    }

    /** Returns the attached data, if it has this type. */
    public <T> Optional<T> detail(Class<T> type) {
        return Optional.ofNullable(fields.detail).filter(type::isInstance).map(type::cast);
    }

    /** Returns whether this has the higher score, or the same score and alone is stable. */
    public boolean beats(Evaluation other) {
        return score() > other.score() || (score() == other.score() && isStable() && !other.isStable());
    }

    @Override
    public String toString() {
        return score() + " at " + Arrays.toString(fields.x);
    }

    /** Adds a multiple of a term to the score. */
    Evaluation plus(double factor, Coefficient term) {
        double value = factor * term.value(x());
        double[] slopes = term.gradient(x());
        return with(copy -> {
            copy.score += value;
            copy.gradient = IntStream.range(0, slopes.length)
                    .mapToDouble(j -> fields.gradient[j] + factor * slopes[j])
                    .toArray();
            copy.roundingFloor += 4 * Math.ulp(value);
        });
    }

    private Evaluation with(Consumer<Fields> change) {
        return new Evaluation(fields.with(change));
    }
}
