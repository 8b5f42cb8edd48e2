package org.maxstab.model.dense;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** A search that collects local optima, the best first. Of those at one place only the best is kept. */
public abstract class Leaders<T> {
    private final Comparator<T> order;
    private final List<T> found = new ArrayList<>();

    /** The lowest key is the best. */
    protected Leaders(ToDoubleFunction<T> key) {
        order = Comparator.comparingDouble(key);
    }

    /** Returns whether a new optimum is at the place of one that is kept. */
    protected abstract boolean isSame(T kept, T item);

    public void add(T item) {
        for (T kept : found) {
            if (order.compare(item, kept) >= 0 && isSame(kept, item)) {
                return;
            }
        }
        found.removeIf(kept -> isSame(kept, item));
        found.add(item);
        found.sort(order);
    }

    public void removeIf(Predicate<T> test) {
        found.removeIf(test);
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
