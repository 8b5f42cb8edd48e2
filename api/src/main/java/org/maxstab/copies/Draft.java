package org.maxstab.copies;

import java.util.function.Consumer;

/** The fields of an immutable object. They are set while the object is made, and never after. */
public abstract class Draft<D extends Draft<D>> implements Cloneable {
    /** Returns a shallow copy with a change. */
    @SuppressWarnings("unchecked")
    public final D with(Consumer<D> change) {
        try {
            D copy = (D) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
