package org.maxstab;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Which controller is sought: its order, and which entries of its gain K are tuned, tied or fixed.
 *
 * <p>For order 0, K is the static gain. For a higher order, K = [d c; b a] holds the controller's state space, so the
 * static part stays at the top left. Rows and columns count from 0.
 */
public final class Structure {
    private static final int MAX_ORDER = 200;
    private static final Structure STATIC_GAIN = new Structure(0, List.of(), List.of(), Map.of(), false);

    private final int order;
    private final List<Entry> free;
    private final List<List<Entry>> ties;
    private final Map<Entry, Double> fixed;
    private final boolean complex;

    /**
     * A place in K.
     *
     * @param row its row, from 0
     * @param column its column, from 0
     */
    public record Entry(int row, int column) {
        /** Returns the place as people write it, counting from 1. */
        @Override
        public String toString() {
            return "K(" + (row + 1L) + "," + (column + 1L) + ")";
        }
    }

    private Structure(int order, List<Entry> free, List<List<Entry>> ties, Map<Entry, Double> fixed, boolean complex) {
        this.order = order;
        this.free = free;
        this.ties = ties;
        this.fixed = fixed;
        this.complex = complex;
    }

    /** Returns a real static gain whose entries are all tuned, row by row. */
    public static Structure staticGain() {
        return STATIC_GAIN;
    }

    /** Returns this structure with another number of controller states. */
    public Structure withOrder(int states) {
        if (states < 0 || states > MAX_ORDER) {
            throw new InvalidProblemException("the order is " + states + "; it must be from 0 to " + MAX_ORDER);
        }
        return new Structure(states, free, ties, fixed, complex);
    }

    /** Makes an entry the next parameter. Once any is named, entries that are not named or tied are 0 or fixed. */
    public Structure withFree(int row, int column) {
        return new Structure(order, appended(free, new Entry(row, column)), ties, fixed, complex);
    }

    /** Makes these entries share one parameter. */
    public Structure withTied(List<Entry> entries) {
        if (entries.size() < 2) {
            throw new InvalidProblemException("a tie needs at least two entries of K");
        }
        return new Structure(order, free, appended(ties, List.copyOf(entries)), fixed, complex);
    }

    /** Holds an entry at a value. */
    public Structure withFixed(int row, int column, double value) {
        Entry entry = new Entry(row, column);
        Map<Entry, Double> more = new LinkedHashMap<>(fixed);
        if (!Double.isFinite(value) || more.put(entry, value) != null) {
            throw new InvalidProblemException(entry + " must be fixed once, at a finite value");
        }
        return new Structure(order, free, ties, more, complex);
    }

    /** Makes each tuned entry complex: it takes two parameters, the real and then the imaginary part. */
    public Structure withComplexGains() {
        return new Structure(order, free, ties, fixed, true);
    }

    /** Returns the number of controller states. */
    public int order() {
        return order;
    }

    /** Returns the entries named by {@link #withFree}, in order. */
    public List<Entry> free() {
        return free;
    }

    /** Returns the groups of entries that share a parameter. */
    public List<List<Entry>> ties() {
        return ties;
    }

    /** Returns the entries that are held, with their values. */
    public Map<Entry, Double> fixed() {
        return new LinkedHashMap<>(fixed);
    }

    /** Returns whether tuned entries are complex. */
    public boolean hasComplexGains() {
        return complex;
    }

    private static <T> List<T> appended(List<T> list, T item) {
        List<T> longer = new ArrayList<>(list);
        longer.add(item);
        return List.copyOf(longer);
    }
}
