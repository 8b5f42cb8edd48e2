package org.maxstab.linalg;

import org.maxstab.Complex;

/** The least singular value of F - zG with its unit vectors: (F - zG) v = sigma u. The arrays are never changed. */
public record Triplet(Complex z, double sigma, double[] u, double[] v) {}
