package org.maxstab.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.maxstab.Matrix;
import org.maxstab.copies.Draft;

/** What a maximizer found. It is immutable; each {@code with} method returns a changed copy. */
public final class Outcome {
    private final Evaluation best;
    private final double bound;
    private final boolean local;
    private final Extras extras;

    private static final class Extras extends Draft<Extras> {
        long evaluations;
        List<String> notes = List.of();
        List<Matrix> bases = List.of();

        @Nullable
        Piece partition;

        @Nullable
        Object state;
    }

    private Outcome(Evaluation best, double bound, boolean local, Extras extras) {
        this.best = best;
        this.bound = bound;
        this.local = local;
        this.extras = extras;
    }

    /**
     * Returns the outcome of a global search. No point of the box scores more than the bound, which is plus infinity if
     * nothing was proved, and minus infinity if it was proved that no point is stable.
     */
    public static Outcome bounded(Evaluation best, double bound) {
        if (Double.isNaN(bound)) {
            throw new IllegalArgumentException("the bound is NaN");
        }
        return new Outcome(best, bound, false, new Extras());
    }

    /** Returns the outcome of a search that claims nothing about other points. */
    public static Outcome local(Evaluation best) {
        return new Outcome(best, Double.POSITIVE_INFINITY, true, new Extras());
    }

    /** Says how often the function was evaluated. */
    public Outcome withEvaluations(long count) {
        return with(copy -> copy.evaluations = count);
    }

    /** Adds a sentence for the user, such as why the search stopped. */
    public Outcome withNote(String sentence) {
        List<String> more = new ArrayList<>(extras.notes);
        more.add(sentence);
        return with(copy -> copy.notes = List.copyOf(more));
    }

    /** Gives the basis of the subspace for each family. The witnesses' vectors are then coordinates in it. */
    public Outcome withBases(List<Matrix> bases) {
        return with(copy -> copy.bases = List.copyOf(bases));
    }

    /** Gives the partition of the box that proves the bound. */
    public Outcome withPartition(Piece partition) {
        return with(copy -> copy.partition = partition);
    }

    /** Attaches what the same maximizer needs to go on later; see {@link Search#withPrevious}. */
    public Outcome withState(@Nullable Object state) {
        return with(copy -> copy.state = state);
    }

    /** Returns the best point. */
    public Evaluation best() {
        return best;
    }

    /** Returns the bound on the score. */
    public double bound() {
        return bound;
    }

    /** Returns whether nothing is claimed about other points. */
    public boolean isLocal() {
        return local;
    }

    /** Returns how often the function was evaluated. */
    public long evaluations() {
        return extras.evaluations;
    }

    /** Returns the sentences for the user. */
    public List<String> notes() {
        return extras.notes;
    }

    /** Returns the basis of the subspace for each family; none if no subspace was used. */
    public List<Matrix> bases() {
        return extras.bases;
    }

    /** Returns the partition of the box, if it was kept. */
    public Optional<Piece> partition() {
        return Optional.ofNullable(extras.partition);
    }

    /** Returns the attached state, if it has this type. */
    public <T> Optional<T> state(Class<T> type) {
        return Optional.ofNullable(extras.state).filter(type::isInstance).map(type::cast);
    }

    private Outcome with(Consumer<Extras> change) {
        return new Outcome(best, bound, local, extras.with(change));
    }
}
