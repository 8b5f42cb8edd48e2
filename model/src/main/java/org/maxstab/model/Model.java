package org.maxstab.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.maxstab.Box;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.model.sparse.SparseShiftedFamily;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Task;

/** A way to work with the matrices A(x) - zE of one closed loop. A measure is written once, against this. */
public interface Model {
    /** Returns a task's closed loops: dense if they are small, and else by shifted solves. Close each one's loop. */
    static List<Model> bySize(Task task) {
        boolean large = SizePolicy.isLarge(task.problem());
        return of(
                task,
                loop -> large ? new ShiftedModel(loop) : new DenseModel(loop, loop::pencils, Optional.empty()),
                large ? ClosedLoop::solves : ClosedLoop::pencils);
    }

    /**
     * Returns a task's closed loops in balanced units, after a first use that may refuse them. They are decomposed unless shifted
     * solves are much faster.
     */
    static List<Model> balanced(Task task, Consumer<ClosedLoop> firstUse) {
        return of(
                task,
                loop -> isDecomposed(loop)
                        ? new DenseModel(loop, loop::balanced, Optional.empty())
                        : new ShiftedModel(loop, loop::balancedSolves),
                firstUse.andThen(loop -> {
                    if (isDecomposed(loop)) {
                        SizePolicy.requireDecomposable(task.problem(), loop.family());
                    }
                }));
    }

    /** Returns whether shifted solves failed to confirm a value that dense decompositions still may. */
    static boolean needsDecomposition(ClosedLoop loop, Evaluation found, Query query) {
        return query.isExact()
                && !found.isConfirmed()
                && !(found.score() < query.level())
                && query.budget().remains()
                && loop.family().size() <= SizePolicy.MAX_DECOMPOSED;
    }

    ClosedLoop loop();

    /** Returns the same loop as a model that decomposes its dense matrices. */
    default Model dense() {
        return this;
    }

    /** Returns the dense matrices. */
    default PencilFamily pencils() {
        return loop().pencils();
    }

    /** Returns the model at one point. One thread uses it, and closes it. */
    Snapshot at(double[] x, Query query);

    /** Returns a real part, or a modulus, that some eigenvalue reaches at every point of a box. */
    double leastExtent(Box box);

    /** Returns what confines the right vectors, if anything does. The eigenvalues are then not those of the loop. */
    default Optional<Restriction> restriction() {
        return Optional.empty();
    }

    private static boolean isDecomposed(ClosedLoop loop) {
        int n = loop.family().size();
        return n <= SizePolicy.ALWAYS_FINISHED
                || !loop.hasShiftedSolves()
                || (n <= SizePolicy.MAX_DECOMPOSED && !(loop.balancedSolves() instanceof SparseShiftedFamily));
    }

    private static List<Model> of(Task task, Function<ClosedLoop, Model> kind, Consumer<ClosedLoop> firstUse) {
        List<ClosedLoop> loops = IntStream.range(0, task.problem().families().size())
                .mapToObj(k -> new ClosedLoop(task, k))
                .toList();
        try {
            loops.forEach(firstUse);
        } catch (RuntimeException e) {
            loops.forEach(ClosedLoop::close);
            throw e;
        }
        return loops.stream().map(kind).toList();
    }
}
