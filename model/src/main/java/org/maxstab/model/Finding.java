package org.maxstab.model;

import java.util.List;
import org.maxstab.linalg.Triplet;
import org.maxstab.spi.Evaluation;

/**
 * What was learnt of one family at one point.
 *
 * @param points where the least singular value is low, the lowest first, in the model's own coordinates; for an
 *     unstable point, eigenvalues with their vectors
 * @param derivatives for the first few points, the directions in which their right vectors move, if these were computed
 */
public record Finding(Evaluation evaluation, List<Triplet> points, List<List<double[]>> derivatives) {
    public Finding(Evaluation evaluation, List<Triplet> points) {
        this(evaluation, points, List.of());
    }

    public Finding with(Evaluation other) {
        return new Finding(other, points, derivatives);
    }
}
