package org.maxstab.objectives.hinf;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.maxstab.model.channel.StateSpace;

/**
 * Proves the highest of a dense system's peaks global, by the level sets of Boyd, Balakrishnan, Bruinsma and Steinbuch. Unlike
 * there, each level is a local maximum, and eigenvalues only propose frequencies: the gain itself decides.
 */
record LevelSetSearch(StateSpace system, Peaks peaks) {
    /** No frequency has a gain higher than the reported one by more than this fraction. */
    static final double GLOBAL_TOLERANCE = 1e-10;

    private static final int MAX_LEVELS = 60;

    /** Up to this many states, a thorough search looks between the frequencies of all eigenvalues of a level set. */
    private static final int MAX_THOROUGH_STATES = 60;

    /** Adds peaks until a level set shows that none is higher, and returns whether it did. */
    boolean provesGlobal(boolean thorough) {
        boolean trustsNone = thorough && system.states() <= MAX_THOROUGH_STATES;
        if (system.states() == 0 || (peaks.best().gain() == 0 && isZero())) {
            return peaks.mayGoOn();
        }
        for (int round = 0; round < MAX_LEVELS && peaks.mayGoOn(); round++) {
            double level = peaks.best().gain() * (1 + GLOBAL_TOLERANCE);
            double[] points = testPoints(new Crossings(system, level).frequencies(trustsNone));
            // Rounding may have moved a narrow stretch off its test point, so a thorough search climbs from below too.
            peaks.climbFromBest(points, thorough ? Peaks.PROMISING * level : level);
            if (peaks.best().gain() <= level) {
                return peaks.mayGoOn();
            }
        }
        return false;
    }

    /** Each entry of T has a numerator of degree at most n, so it vanishes if it does at n + 1 points. */
    private boolean isZero() {
        double span = system.boundary().isCircle()
                ? Math.PI
                : system.explicit(system.a()).normBound();
        double[] points = new double[system.states() + 1];
        Arrays.setAll(points, k -> span * (k + 1) / (points.length + 1));
        peaks.climbFromBest(points, 0);
        return peaks.best().gain() == 0;
    }

    /** Returns a frequency between each two crossings, and one beyond each end, where a crossing may have been lost. */
    private double[] testPoints(double[] crossings) {
        boolean circle = system.boundary().isCircle();
        boolean real = system.isReal();
        DoubleStream.Builder points = DoubleStream.builder();
        for (int k = 1; k < crossings.length; k++) {
            double low = crossings[k - 1];
            double high = crossings[k];
            boolean geometric = !circle && low * high > 0;
            points.add(geometric ? Math.copySign(Math.sqrt(low * high), low) : (low + high) / 2);
        }
        if (crossings.length > 0) {
            double first = crossings[0];
            double last = crossings[crossings.length - 1];
            points.add(circle ? (first + last) / 2 + Math.PI : 2 * last);
            points.add(circle ? 0 : 2 * first);
        }
        return points.add(0)
                .build()
                .filter(point -> Double.isFinite(point) && (!real || point >= 0))
                .distinct()
                .toArray();
    }
}
