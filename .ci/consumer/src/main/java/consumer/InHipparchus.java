package consumer;

import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.maxstab.hipparchus.MaxStabFunction;
import org.maxstab.hipparchus.MaxStabOptimizer;

/** Solves the 4x4 example through the host's {@code optimize}. */
public final class InHipparchus {
    private InHipparchus() {}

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
