package org.maxstab.maximizers.branch;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.maxstab.Box;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;

/** The constant 1 of one parameter, with bounds that a test dictates. */
record Flat(ToDoubleFunction<Box> bounds) implements ObjectiveFunction, BoxBound {
    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public Evaluation evaluate(double[] x) {
        return Evaluation.of(x, 1, new double[1]);
    }

    @Override
    public Bounder newBounder(Box whole) {
        return request -> new Answer(bounds.applyAsDouble(request.box()), 0, 1, null, List.of());
    }
}
