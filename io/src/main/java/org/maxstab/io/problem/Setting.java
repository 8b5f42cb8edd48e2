package org.maxstab.io.problem;

import java.util.Locale;

/** The options. Each is a flag of the command, and a key of a problem file. */
public enum Setting {
    BOUNDS("LO:HI", "Range of every parameter; repeat it to give one each. Without ranges the search is local."),
    FREE("ROW,COL", "Tune this entry of K (from 1); repeatable, in the order of x. Default: all, row by row."),
    FIX("ROW,COL=VALUE", "Hold this entry of K at a value; repeatable."),
    TIE("R,C:R,C...", "Let these entries of K share one parameter; repeatable."),
    COMPLEX("", "Tune complex gains: each takes two parameters, the real and then the imaginary part."),
    ORDER("N", "Order of the controller. Default: 0, a static gain."),
    OBJECTIVE("ID", "distance (default), hinf, pseudospectral-abscissa or spectral-abscissa."),
    EPSILON("EPS", "Size of the perturbations, for pseudospectral-abscissa."),
    DISCRETE("", "Stable means inside the unit circle; the abscissas become radii. Default: from dt."),
    AT("X1,X2,...", "The point to evaluate. Default: 0."),
    MAXIMIZER("ID", "auto (default), branch-and-bound, support-function, subspace or local."),
    INNER("ID", "bfgs-trisection, bfgs-cover or level-set. Default: the fastest that is valid."),
    EXPANSION("ID", "basic, extended or enriched (default)."),
    PRESET("NAME", "fast (default), or paper for the published method throughout."),
    GAMMA("G", "Curvature bound of the support functions, in place of the proved one."),
    START("X1,X2,...", "A point to try first, such as an existing design."),
    RTOL("R", "Stop when |bound - value| <= atol + rtol |value|. Default: 1e-6."),
    ATOL("A", "The absolute part of that tolerance. Default: the rounding floor, if negligible."),
    TIME_LIMIT("SECONDS", "Stop, and report the best so far. Default: 300."),
    THREADS("N", "Default: all cores."),
    SEED("N", "Seed of all random choices. Default: 1."),
    JSON("", "Print one JSON object, and nothing else, on standard output."),
    OUT("FILE", "Save the result as .json or .mat."),
    REPORT("FILE.html", "Save a self-contained report with plots."),
    CERTIFICATE("FILE", "Save a certificate that 'maxstab verify' checks."),
    TRACE("FILE.csv", "Save the iterates and their errors."),
    PLUGIN_PATH("PATH", "A jar, or a folder of jars, to discover providers in; repeatable.");

    private final String label;
    private final String description;

    Setting(String label, String description) {
        this.label = label;
        this.description = description;
    }

    /** Returns the key in a problem file, such as {@code time-limit}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the name on the command line. */
    public String flag() {
        return "--" + key();
    }

    /** Returns the form of a value. */
    public String label() {
        return label;
    }

    /** Returns the text for the help. */
    public String description() {
        return description;
    }

    /** Returns whether it is on or off, and needs no value. */
    public boolean isSwitch() {
        return label.isEmpty();
    }

    /** Returns whether it takes a list of values. */
    public boolean isRepeatable() {
        return this == BOUNDS || this == FREE || this == FIX || this == TIE || this == PLUGIN_PATH;
    }
}
