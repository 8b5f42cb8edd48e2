package org.maxstab.spi;

/** Whether a higher or a lower value of an objective is better. */
public enum Sense {
    /** Higher is better, and the score is the value. */
    MAXIMIZE,
    /** Lower is better, and the score is the negated value. */
    MINIMIZE;

    /** Turns a score into the natural value. The same map turns a value into a score. */
    public double value(double score) {
        return this == MAXIMIZE ? score : 0.0 - score;
    }
}
