package org.maxstab.testkit;

import java.util.List;
import org.maxstab.Box;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;

/**
 * Functions whose maximum is known in closed form: the sum over j of a wave cos(w (x_j - p_j)) - (x_j - p_j)^2 / 10,
 * capped by a plane. Its many lower hills trap a local search, and the cap adds a kink.
 */
record Hills(double[] peak, double frequency, double offset) implements ObjectiveFunction, CurvatureBound {
    /** A function on a box, with a score that is attained there. */
    record Case(String name, ObjectiveFunction function, Box box, double attained) {}

    static List<Case> cases() {
        Hills line = new Hills(new double[] {2.3}, 9, 0);
        Hills plane = new Hills(new double[] {-1.4, 1.1}, 4, -5);
        return List.of(
                line.on("many hills", Box.cube(1, -3, 3), line.peak),
                plane.on("hills with negative scores", Box.cube(2, -2, 2), plane.peak),
                plane.on("a maximum in a corner", Box.of(new double[] {-1.3, 0.5}, new double[] {-0.8, 1}), -1.3, 1),
                plane.on("a fixed parameter", Box.of(new double[] {0.5, -2}, new double[] {0.5, 2}), 0.5, 1.1),
                line.on("a single point", Box.cube(1, 1, 1), 1));
    }

    @Override
    public int dimension() {
        return peak.length;
    }

    @Override
    public Evaluation evaluate(double[] x) {
        double score = offset;
        double[] gradient = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double t = x[j] - peak[j];
            double wave = Math.cos(frequency * t) - t * t / 10;
            double cap = 1 - t / 4;
            score += Math.min(wave, cap);
            gradient[j] = wave <= cap ? -frequency * Math.sin(frequency * t) - t / 5 : -0.25;
        }
        double floor = 1e-13; // Some hundred ulps of scores that are below 10 in size.
        return Evaluation.of(x, score, gradient).withRoundingFloor(floor);
    }

    @Override
    public double gamma(Box box) {
        return frequency * frequency;
    }

    private Case on(String name, Box box, double... best) {
        return new Case(name, this, box, evaluate(best).score());
    }
}
