package org.maxstab.threads;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made at its first use, by one thread. If that fails, the next use tries again. */
public final class Once<T> {
    private volatile @Nullable T value;

    /** Returns the value, and makes it if there is none. */
    public T get(Supplier<T> make) {
        T known = value;
        return known != null ? known : made(make);
    }

    /** Returns the value if it was made. */
    public Optional<T> ifMade() {
        return Optional.ofNullable(value);
    }

    private synchronized T made(Supplier<T> make) {
        T known = value != null ? value : make.get();
        value = known;
        return known;
    }
}
