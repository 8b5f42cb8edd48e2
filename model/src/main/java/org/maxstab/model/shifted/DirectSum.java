package org.maxstab.model.shifted;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.maxstab.Family;

/**
 * A(x) - zE as parts that share no state, such as the modes of a structure. Its eigenvalues and its singular values are those
 * of the parts together, so a dense test costs only as much as theirs.
 */
public record DirectSum(Operators whole, List<Family> parts) {
    /** A part of this size is tested densely whatever the memory. */
    private static final int SMALL = 1000;

    public static DirectSum of(Operators whole, double[] x) {
        return new DirectSum(whole, Blocks.summands(whole.family(), x));
    }

    /** Returns the sum of the cubes of the parts' sizes. */
    public double cubes() {
        return parts.stream().mapToDouble(part -> Math.pow(part.size(), 3)).sum();
    }

    /** Returns whether there is memory for the dense tests, which take no singular E. */
    public boolean fitDense(ShiftedFamily solves) {
        return solves.fitsDense()
                || (solves.singularMass().isEmpty() && parts.stream().allMatch(part -> part.size() <= SMALL));
    }

    /** Joins what a test finds of each part. */
    public <T> List<T> collect(Function<Operators, List<T>> test) {
        if (parts.size() == 1) {
            return test.apply(whole);
        }
        List<T> found = new ArrayList<>();
        for (Family part : parts) {
            try (Operators operators = new Operators(part)) {
                found.addAll(test.apply(operators));
            }
        }
        return found;
    }
}
