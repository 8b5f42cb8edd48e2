package org.maxstab;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Piece;

/** The best design that a solve found, and what was proved about all the others. */
public final class Result {
    /** A parameter this close to an end of its range, relative to the width, lies on the edge. */
    private static final double EDGE = 1e-7;

    private final Design design;
    private final Status status;
    private final OptionalDouble bound;
    private final String maximizer;
    private final Outcome outcome;
    private final List<Iteration> trace;
    private final List<Progress> history;

    Result(Design design, Status status, OptionalDouble bound, String maximizer, Outcome outcome, Recorder recorder) {
        this.design = design;
        this.status = status;
        this.bound = bound;
        this.maximizer = maximizer;
        this.outcome = outcome.withState(null);
        this.trace = recorder.trace();
        this.history = recorder.history();
    }

    /** Returns the best design. */
    public Design design() {
        return design;
    }

    /** Returns what is claimed about the other points. */
    public Status status() {
        return status;
    }

    /** Returns the value of the best design. */
    public double value() {
        return design.value();
    }

    /** Returns the parameters of the best design. */
    public double[] x() {
        return design.x();
    }

    /** Returns a value that no point of the box beats; nothing if no finite one was proved. */
    public OptionalDouble bound() {
        return bound;
    }

    /** Returns the indices of the parameters that lie at an end of their range, where a wider box may do better. */
    public List<Integer> parametersOnEdge() {
        double[] x = x();
        return design.problem()
                .box()
                .map(box -> IntStream.range(0, x.length)
                        .filter(j -> box.width(j) > 0
                                && Math.min(x[j] - box.lower(j), box.upper(j) - x[j]) <= EDGE * box.width(j))
                        .boxed()
                        .toList())
                .orElse(List.of());
    }

    /** Returns what a user should know about the value and the bound, one sentence each. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(design.notes());
        notes.addAll(outcome.notes());
        return List.copyOf(notes);
    }

    /** Returns the id of the maximizer that ran. */
    public String maximizer() {
        return maximizer;
    }

    /** Returns how often the objective was computed on the full problem. */
    public long fullEvaluations() {
        return outcome.evaluations();
    }

    /** Returns the dimension of the last subspace; 0 if none was used. */
    public int subspaceDimension() {
        return outcome.bases().stream().mapToInt(Matrix::columns).sum();
    }

    /** Returns the orthonormal basis of the last subspace for each family; none if no subspace was used. */
    public List<Matrix> subspaceBases() {
        return outcome.bases();
    }

    /** Returns the time that the solve took. */
    public double seconds() {
        return design.seconds();
    }

    /** Returns the iterates. */
    public List<Iteration> trace() {
        return trace;
    }

    /** Returns how the value and the bound converged, thinned to a few hundred points. */
    public List<Progress> history() {
        return history;
    }

    /** Returns the partition of the box with its witnesses, if a certificate was asked for. */
    public Optional<Piece> partition() {
        return outcome.partition();
    }

    @Override
    public String toString() {
        return status.id() + ": " + design + (bound.isPresent() ? ", bound " + bound.getAsDouble() : "");
    }
}
