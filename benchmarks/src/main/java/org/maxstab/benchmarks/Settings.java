package org.maxstab.benchmarks;

import java.io.PrintStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;

/** The options that every suite takes. */
record Settings(Map<String, String> given) {
    static final String USAGE = "[--only=REGEX] [--time-limit=SECONDS] [--threads=N] [--seed=N]";

    private static final Pattern OPTION = Pattern.compile("--(only|time-limit|threads|seed)=(.+)");

    static Settings parse(List<String> arguments) {
        Map<String, String> given = new HashMap<>();
        for (String argument : arguments) {
            Matcher option = OPTION.matcher(argument);
            if (!option.matches()) {
                throw new InvalidProblemException("cannot read " + argument + "; the options are " + USAGE);
            }
            given.put(option.group(1), option.group(2));
        }
        Settings settings = new Settings(Map.copyOf(given));
        try {
            settings.options(1);
            settings.only();
        } catch (IllegalArgumentException e) {
            throw new InvalidProblemException("cannot read " + String.join(" ", arguments) + ": " + e.getMessage());
        }
        return settings;
    }

    /** Runs a row if the pattern of {@code --only} is found in its label, or says why it cannot be run. */
    void runRow(String label, PrintStream out, Runnable row) {
        try {
            if (only().matcher(label).find()) {
                row.run();
            }
        } catch (UnavailableException e) {
            out.println("Skipped " + label + ": " + e.getMessage());
        }
    }

    Pattern only() {
        return Pattern.compile(given.getOrDefault("only", ""));
    }

    /** Returns the solver's options, with the suite's own time limit unless another was given. */
    Options options(double defaultSeconds) {
        Options defaults = Options.defaults();
        double seconds = Double.parseDouble(given.getOrDefault("time-limit", String.valueOf(defaultSeconds)));
        return defaults.withTimeLimit(Duration.ofNanos(Math.round(seconds * 1e9)))
                .withThreads(Integer.parseInt(given.getOrDefault("threads", String.valueOf(defaults.threads()))))
                .withSeed(Long.parseLong(given.getOrDefault("seed", String.valueOf(defaults.seed()))));
    }
}
