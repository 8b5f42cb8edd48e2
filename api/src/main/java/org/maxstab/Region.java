package org.maxstab;

/** Where the eigenvalues of a stable system lie. The boundary counts as unstable. */
public enum Region {
    /** Continuous time: Re z &lt; 0. */
    LEFT_HALF_PLANE,
    /** Discrete time: |z| &lt; 1. */
    UNIT_DISC
}
