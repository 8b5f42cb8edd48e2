package org.maxstab.objectives.reduction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.Finding;
import org.maxstab.model.ShiftedModel;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Subspace.Direction;

/**
 * What was found of all loops at one point, as directions for a subspace.
 *
 * @param ceiling a loop whose score is above this gives no direction
 * @param differentiated how many of each loop's points get derivatives
 */
record FoundSite(
        List<ShiftedModel> models, List<Finding> findings, Evaluation evaluation, double ceiling, int differentiated)
        implements Subspace.Site {

    @Override
    public List<Direction> vectors() {
        return worstFirst()
                .flatMap(k -> findings.get(k).points().stream().map(point -> new Direction(k, point.z(), point.v())))
                .toList();
    }

    @Override
    public List<Direction> derivatives() {
        List<Direction> directions = new ArrayList<>();
        worstFirst().forEach(k -> {
            Finding finding = findings.get(k);
            for (int p = 0; p < Math.min(differentiated, finding.points().size()); p++) {
                Triplet point = finding.points().get(p);
                List<double[]> vectors = p < finding.derivatives().size()
                        ? finding.derivatives().get(p)
                        : models.get(k).derivatives(evaluation.x(), point);
                vectors.forEach(vector -> directions.add(new Direction(k, point.z(), vector)));
            }
        });
        return directions;
    }

    private Stream<Integer> worstFirst() {
        return IntStream.range(0, findings.size())
                .filter(k -> score(k) <= ceiling)
                .boxed()
                .sorted(Comparator.comparingDouble(this::score));
    }

    private double score(int loop) {
        return findings.get(loop).evaluation().score();
    }
}
