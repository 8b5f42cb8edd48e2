package org.maxstab.spi;

/** What every plugin has. It needs a public constructor without arguments, and must be safe for several threads. */
public interface Provider {
    /** Returns the name that users choose it by: lower-case words joined by hyphens, unique within its kind. */
    String id();

    /** Returns one line that says what it does. */
    String description();
}
