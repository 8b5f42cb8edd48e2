package org.maxstab.report.sampling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.maxstab.spi.Budget;

/** Samples a function on [0, 1], always where its curve is least resolved, until it is smooth or time is up. */
public final class Sweep {
    private static final int MAX_SAMPLES = 700;

    /** A piece of the curve shorter than this share of the picture is a few pixels long. */
    private static final double RESOLVED = 1.0 / 200;

    /** No interval narrower than this is split: it is a fraction of a pixel. */
    private static final double NARROWEST = 1.0 / 4000;

    private record Gap(double from, double to, double length) {}

    private final NavigableMap<Double, Sample> samples = new TreeMap<>();
    private final PriorityQueue<Gap> gaps =
            new PriorityQueue<>(Comparator.comparingDouble(Gap::length).reversed());

    private Sweep() {}

    /**
     * Returns the samples by position, starting with the seeds and a few even points.
     *
     * @param isCheap whether to take those first samples even if time is up
     */
    public static NavigableMap<Double, Sample> of(
            DoubleFunction<Sample> function, List<Double> seeds, Budget budget, boolean isCheap) {
        Sweep sweep = new Sweep();
        List<Double> first = new ArrayList<>(seeds);
        first.addAll(Math.min(1, first.size()), List.of(0.0, 1.0, 0.5, 0.25, 0.75));
        for (double seed : first) {
            if (seed >= 0 && seed <= 1 && (isCheap || budget.remains())) {
                sweep.samples.computeIfAbsent(seed + 0.0, function::apply);
            }
        }
        sweep.samples.keySet().forEach(sweep::queueAfter);
        while (!sweep.gaps.isEmpty() && sweep.samples.size() < MAX_SAMPLES && budget.remains()) {
            Gap gap = sweep.gaps.remove();
            double middle = (gap.from + gap.to) / 2;
            sweep.samples.put(middle, function.apply(middle));
            sweep.queueAfter(gap.from);
            sweep.queueAfter(middle);
        }
        return sweep.samples;
    }

    private void queueAfter(double from) {
        Double to = samples.higherKey(from);
        if (to == null || to - from <= NARROWEST) {
            return;
        }
        Sample left = samples.floorEntry(from).getValue();
        Sample right = samples.floorEntry(to).getValue();
        double change = Math.abs(left.value() - right.value()) / (Math.abs(left.value()) + Math.abs(right.value()));
        double steepness = left.differsInKind(right) ? 1 : Double.isNaN(change) ? 0 : change;
        // A steep piece counts as longer, but by a bounded factor, so that a pole cannot take all the time.
        double length = (to - from) * (1 + 30 * steepness);
        if (length > RESOLVED) {
            gaps.add(new Gap(from, to, length));
        }
    }
}
