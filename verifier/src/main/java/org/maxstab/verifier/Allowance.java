package org.maxstab.verifier;

import java.util.List;
import org.maxstab.Family;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Rounding;
import org.maxstab.model.shifted.Operators;

/**
 * By how much a claim may miss and still be accepted. It comes from the matrices as given, with no controller and every
 * parameter at 0, so no number of a certificate can widen it.
 *
 * @param ofValue how far rounding may move a singular value of those matrices
 * @param ofBound the rounding of the constants in formulas such as 0.1 (t - 300), which is 0 for a plant
 */
record Allowance(double ofValue, double ofBound) {
    /** Returns the allowance for one of a problem's plants or families. */
    static Allowance of(Problem problem, int index, Boundary boundary) {
        Family given = problem.plants().isEmpty()
                ? problem.families().get(index)
                : openLoop(problem.plants().get(index));
        double[] origin = new double[given.parameters().size()];
        try (Operators operators = new Operators(given)) {
            double constants = operators.terms().stream()
                    .mapToDouble(term -> Math.abs(term.coefficient().value(origin)) * term.normBound())
                    .sum();
            return new Allowance(operators.roundingFloor(origin, boundary.point(0)), Rounding.unit(1) * constants);
        }
    }

    private static Family openLoop(Plant plant) {
        Family open = Family.of(List.of(), plant.a());
        return plant.e().map(open::withE).orElse(open);
    }
}
