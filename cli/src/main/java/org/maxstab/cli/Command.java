package org.maxstab.cli;

import java.util.Locale;
import org.maxstab.io.problem.Setting;

/** The commands, and the settings that have an effect with each. */
enum Command {
    SOLVE("Find the best parameters, and prove a bound over their ranges."),
    EVAL("Compute the objective at one point."),
    VERIFY("Check a certificate, using no solver."),
    PLUGINS("List the providers that were discovered.");

    private final String description;

    Command(String description) {
        this.description = description;
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    String description() {
        return description;
    }

    boolean accepts(Setting setting) {
        return switch (setting) {
            case JSON -> true;
            case PLUGIN_PATH -> this != VERIFY;
            case AT -> this == EVAL;
            case MAXIMIZER, EXPANSION, GAMMA, START, RTOL, ATOL, REPORT, CERTIFICATE, TRACE -> this == SOLVE;
            default -> this == SOLVE || this == EVAL;
        };
    }
}
