package org.maxstab.objectives.large;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Subspace.Direction;

/** The findings of all families at one point, as directions for a subspace. */
final class DistanceSite implements Subspace.Site {
    /** A family this many times above the worst does not shape the function nearby, so it gets no direction. */
    private static final double RELEVANT = 2;

    /** Of each family, this many of the lowest points get derivatives. */
    private static final int DIFFERENTIATED = 2;

    private final List<ShiftedFamily> families;
    private final List<Finding> findings;
    private final Evaluation evaluation;
    /** The families that give directions, the worst first. */
    private final List<Integer> chosen;

    DistanceSite(List<ShiftedFamily> families, List<Finding> findings, boolean everyFamily) {
        this.families = families;
        this.findings = findings;
        evaluation = LargeDistance.join(findings);
        chosen = IntStream.range(0, findings.size())
                .filter(k -> everyFamily || findings.get(k).evaluation().score() <= RELEVANT * evaluation.score())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        k -> findings.get(k).evaluation().score()))
                .toList();
    }

    @Override
    public Evaluation evaluation() {
        return evaluation;
    }

    @Override
    public List<Direction> vectors() {
        List<Direction> directions = new ArrayList<>();
        for (int k : chosen) {
            findings.get(k).points().forEach(point -> directions.add(new Direction(k, point.z(), point.v())));
        }
        return directions;
    }

    @Override
    public List<Direction> derivatives() {
        List<Direction> directions = new ArrayList<>();
        for (int k : chosen) {
            Finding finding = findings.get(k);
            for (int p = 0; p < Math.min(DIFFERENTIATED, finding.points().size()); p++) {
                Triplet point = finding.points().get(p);
                List<double[]> vectors = p < finding.derivatives().size()
                        ? finding.derivatives().get(p)
                        : Derivatives.afresh(
                                families.get(k),
                                evaluation.x(),
                                point,
                                !finding.evaluation().isStable());
                vectors.forEach(vector -> directions.add(new Direction(k, point.z(), vector)));
            }
        }
        return directions;
    }
}
