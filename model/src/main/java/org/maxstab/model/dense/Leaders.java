package org.maxstab.model.dense;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;

/** The local optima that a search has found, the best first. Of those at one place only the best is kept. */
public final class Leaders<T> {
    private final Comparator<T> order;
    private final BiPredicate<T, T> isSamePlace;
    private final List<T> found = new ArrayList<>();

    /** The lowest key is the best. The test takes one that is kept, and a new one. */
    public Leaders(ToDoubleFunction<T> key, BiPredicate<T, T> isSamePlace) {
        order = Comparator.comparingDouble(key);
        this.isSamePlace = isSamePlace;
    }

    public void add(T item) {
        for (T kept : found) {
            if (order.compare(item, kept) >= 0 && isSamePlace.test(kept, item)) {
                return;
            }
        }
        found.removeIf(kept -> isSamePlace.test(kept, item));
        found.add(item);
        found.sort(order);
    }

    public boolean isEmpty() {
        return found.isEmpty();
    }

    /** Returns the best; there must be one. */
    public T best() {
        return found.get(0);
    }

    /** Returns at most this many, the best first. */
    public List<T> best(int count) {
        return List.copyOf(found.subList(0, Math.min(count, found.size())));
    }
}
