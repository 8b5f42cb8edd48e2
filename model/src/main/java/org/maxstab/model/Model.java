package org.maxstab.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.maxstab.Box;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.size.SizePolicy;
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

    /** Returns a task's closed loops, dense and balanced, after a first use that may refuse them. */
    static List<Model> balanced(Task task, Consumer<ClosedLoop> firstUse) {
        SizePolicy.requireDecomposable(task.problem());
        return of(task, loop -> new DenseModel(loop, loop::balanced, Optional.empty()), firstUse);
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
