package org.maxstab.report;

import java.math.RoundingMode;
import org.maxstab.Design;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.report.chart.Text;
import org.maxstab.report.model.Models;
import org.maxstab.spi.Objective;
import org.maxstab.spi.Sense;

/** What a report calls things, and what it claims. It claims nothing that the result does not. */
record Wording(Result result, String objective) {
    static final int DIGITS = 8;
    static final String NO_TIME = "Not plotted: the problem is too large for the time that a report may take.";

    static Wording of(Result result, Options options) {
        Problem problem = result.design().problem();
        String title = options.plugins().all(Objective.class).stream()
                .filter(known -> known.id().equals(problem.objective()))
                .map(known -> known.title(problem.region()))
                .findFirst()
                .orElse(problem.objective());
        return new Wording(result, title.replace("-infinity", "∞"));
    }

    Problem problem() {
        return result.design().problem();
    }

    boolean isDiscrete() {
        return problem().region() == Region.UNIT_DISC;
    }

    boolean isMaximized() {
        return result.design().sense() == Sense.MAXIMIZE;
    }

    String best() {
        return result.status() == Status.OPTIMAL ? "optimum" : "best point found";
    }

    String before() {
        if (!problem().plants().isEmpty()) {
            return "open loop";
        }
        boolean zero = problem()
                .box()
                .map(box -> box.contains(new double[box.dimension()]))
                .orElse(true);
        return zero ? "at x = 0" : "at the centre of the box";
    }

    String after() {
        return problem().plants().isEmpty() ? "at the " + best() : "closed loop";
    }

    /** The bound is rounded away from the value, so that the printed number is a bound too. */
    String bound() {
        return Text.number(
                result.bound().orElseThrow(), DIGITS, isMaximized() ? RoundingMode.CEILING : RoundingMode.FLOOR);
    }

    String verdict() {
        Design design = result.design();
        String value = value(design);
        String reached = "the " + objective() + (design.isConfirmed() ? " is " : " is estimated at ") + value
                + (design.isStable() ? "" : " and the system is " + instability(design));
        String limit = result.bound().isEmpty()
                ? "nothing is proved about other points"
                : "no point within the bounds has a value " + (isMaximized() ? "above " : "below ") + bound();
        return switch (result.status()) {
            case OPTIMAL ->
                "This design is globally optimal to within the tolerance: " + reached + ", and " + limit + ".";
            case NO_STABLE_POINT ->
                "No point within the bounds makes the system stable; this is proved for the whole box.";
            case STOPPED ->
                "The search stopped before it proved an optimum: at its best point " + reached + ", and " + limit + ".";
            case LOCAL -> "At the best point of a local search " + reached + "; a better design may exist.";
        };
    }

    String status() {
        return switch (result.status()) {
            case OPTIMAL -> result.design().isStable() ? "Proved optimal" : "Proved optimal, but not stable";
            case NO_STABLE_POINT -> "No stable point";
            case STOPPED ->
                result.design().isStable() ? "Stopped early" : "Stopped early, " + instability(result.design());
            case LOCAL -> result.design().isStable() ? "Local result" : "Local result, " + instability(result.design());
        };
    }

    /** Returns a sentence for the captions of a problem of several plants or families, or "". */
    String ofSeveral(String how) {
        int count = problem().families().size();
        return count == 1
                ? ""
                : " " + how + " the " + count + (problem().plants().isEmpty() ? " families." : " plants.");
    }

    /** Returns the digits of a value that are known. */
    static String value(Design design) {
        int digits = Math.min(DIGITS, design.knownDigits());
        return digits > 0
                ? Text.number(design.value(), digits)
                : "0 ± " + Text.number(design.roundingFloor() + Math.abs(design.value()), 1, RoundingMode.UP);
    }

    static String instability(Design design) {
        return design.isStabilityDecided() ? "not stable" : "not shown to be stable";
    }

    static String titled(String title, Models models) {
        return models.isReduced() ? title + " (reduced model)" : title;
    }

    static String capitalized(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
