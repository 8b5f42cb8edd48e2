package org.maxstab.maximizers.branch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.maxstab.Box;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Witness;

/**
 * The higher of two pyramids: a broad one of height 1 at the origin, where local searches end, and a narrow one at
 * {@link #top}. A box's bound is its maximum plus its longest side, and its hint is the box itself.
 */
final class TwoPeaks implements ObjectiveFunction, BoxBound {
    static final Box BOX = Box.cube(2, -1, 1);
    private static final double STEEPNESS = 20;

    final double[] top = {0.7, -0.6};
    final List<Request> requests = Collections.synchronizedList(new ArrayList<>());
    private final double height;

    TwoPeaks(double height) {
        this.height = height;
    }

    @Override
    public int dimension() {
        return 2;
    }

    @Override
    public Evaluation evaluate(double[] x) {
        Evaluation broad = pyramid(x, new double[2], 1, 1);
        Evaluation narrow = pyramid(x, top, height, STEEPNESS);
        return narrow.beats(broad) ? narrow : broad;
    }

    @Override
    public Bounder newBounder(Box whole) {
        return request -> {
            requests.add(request);
            Box box = request.box();
            List<Witness> witnesses =
                    request.wantsWitnesses() ? List.of(new Witness(box.toString(), 0, 1, Map.of())) : List.of();
            return new Answer(
                    bound(box), longestSide(box), evaluate(box.centre()).score(), box, witnesses);
        };
    }

    double bound(Box box) {
        double maximum = Math.max(
                evaluate(box.clamp(new double[2])).score(),
                evaluate(box.clamp(top)).score());
        return maximum + box.width(longestSide(box));
    }

    static int longestSide(Box box) {
        return box.width(1) > box.width(0) ? 1 : 0;
    }

    private static Evaluation pyramid(double[] x, double[] top, double height, double slope) {
        double[] gradient = {x[0] > top[0] ? -slope : slope, x[1] > top[1] ? -slope : slope};
        return Evaluation.of(x, height - slope * (Math.abs(x[0] - top[0]) + Math.abs(x[1] - top[1])), gradient);
    }
}
