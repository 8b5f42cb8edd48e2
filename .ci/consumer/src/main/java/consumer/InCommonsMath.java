package consumer;

import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.maxstab.commonsmath.MaxStabFunction;
import org.maxstab.commonsmath.MaxStabOptimizer;

/** Solves the 4x4 example through the host's {@code optimize}. */
public final class InCommonsMath {
    private InCommonsMath() {}

    public static void main(String[] args) {
        try (MaxStabFunction f = MaxStabFunction.of(Plain.problem())) {
            MaxStabOptimizer optimizer = new MaxStabOptimizer();
            double value = optimizer
                    .optimize(new ObjectiveFunction(f), f.goal(), f.bounds(), new MaxEval(100_000))
                    .getValue();
            System.out.println(optimizer.getStatus().id() + " " + value);
        }
    }
}
