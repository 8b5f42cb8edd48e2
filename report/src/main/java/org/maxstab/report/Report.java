package org.maxstab.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.maxstab.Design;
import org.maxstab.InvalidProblemException;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.report.chart.Chart;
import org.maxstab.report.model.Landscape;
import org.maxstab.report.model.Models;
import org.maxstab.spi.Budget;

/** Writes up a result as one HTML page, for a design review. */
public final class Report {
    /** A report may take as long as the solve did, or this long. */
    private static final double LEAST_SECONDS = 2;

    /** More time than this would make no picture better. */
    private static final double MOST_SECONDS = 30;

    /** The share of the time for sampling. The rest is for the last sample, and for drawing. */
    private static final double SAMPLING_SHARE = 0.7;

    private Report() {}

    /**
     * Returns a self-contained page with no scripts, to be saved as UTF-8: the verdict, the design, the objective over
     * the parameters, the system before and after, and the convergence. The plots are refined against a clock, so that
     * this takes no longer than the solve did, or two seconds. A large problem is plotted from a reduced model.
     *
     * @param options those of the solve
     */
    public static String html(Result result, Options options) {
        Options timed = timed(result, options);
        Budget budget = Budget.start(timed);
        Wording words = Wording.of(result, options);
        Summary summary = new Summary(result, options, words);
        String convergence = new ConvergencePlots(result, options, words).html();
        Optional<Models> models =
                attempt(() -> Models.of(result, timed, budget)).flatMap(found -> found);
        Optional<Design> before = models.filter(m -> !m.isReduced())
                .flatMap(m -> attempt(() -> before(words.problem(), timed)))
                .filter(Design::isConfirmed);
        String loop = plots(models, m -> new LoopPlots(words, m, timed).html(ObjectivePlots.share(budget, 4)));
        String objective = plots(models, m -> objective(words, m, timed, budget));
        return page(
                summary.title(),
                summary.header(before)
                        + summary.design()
                        + models.filter(Models::isReduced)
                                .map(Report::reduction)
                                .orElse("")
                        + Html.section("Objective over the parameters", objective)
                        + Html.section("Before and after", loop)
                        + Html.section("Convergence", convergence)
                        + summary.method());
    }

    /** A cancelled solve still gets its report, in the least time. */
    private static Options timed(Result result, Options options) {
        boolean cancelled = options.cancellation().getAsBoolean();
        double seconds = cancelled ? LEAST_SECONDS : Math.max(LEAST_SECONDS, Math.min(MOST_SECONDS, result.seconds()));
        return options.withPlugins(options.plugins())
                .withInner("auto")
                .withPreset(Options.Preset.FAST)
                .withCancellation(cancelled ? () -> false : options.cancellation())
                .withTimeLimit(Duration.ofMillis((long) (1e3 * SAMPLING_SHARE * seconds)));
    }

    /** Evaluates the open loop, or a family at its reference point. */
    private static Design before(Problem problem, Options options) {
        Problem open = Models.opened(problem);
        return MaxStab.evaluate(
                open,
                Models.reference(open),
                options.withTimeLimit(options.timeLimit().dividedBy(4)));
    }

    private static String objective(Wording words, Models models, Options options, Budget budget) {
        // The clock is read between samples, and a sample that is cut short would be wrong.
        Options patient = options.withTimeLimit(options.timeLimit().multipliedBy(2));
        Optional<Landscape> found = Landscape.of(words.result().design(), models, patient);
        if (found.isEmpty()) {
            return Html.note("Not plotted: the problem is large, and this objective has no reduced model.");
        }
        try (Landscape landscape = found.get()) {
            return new ObjectivePlots(words.result(), words, models, landscape).html(budget);
        }
    }

    private static String plots(Optional<Models> models, Function<Models, String> plot) {
        try {
            return models.map(plot).orElse(Html.note(Wording.NO_TIME));
        } catch (ArithmeticException | InvalidProblemException e) {
            return Html.note("Not plotted: " + e.getMessage());
        }
    }

    /** The verdict stands without the figure or the plot that could not be computed. */
    private static <T> Optional<T> attempt(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (ArithmeticException | InvalidProblemException e) {
            return Optional.empty();
        }
    }

    private static String reduction(Models models) {
        return Html.box(
                "reduced",
                Html.note("The plots marked “reduced model” show the pencil (A(x) − zE)V on a subspace V of dimension "
                        + models.dimension() + ". The value and the bound above are those of the full problem, with "
                        + SizePolicy.states(models.problem()) + " states."));
    }

    private static String page(String title, String bodyHtml) {
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
                + Html.text("title", title) + "\n<style>\n" + styleSheet() + "</style>\n</head>\n<body>\n"
                + Chart.DEFINITIONS + "\n" + bodyHtml + "</body>\n</html>\n";
    }

    private static String styleSheet() {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
