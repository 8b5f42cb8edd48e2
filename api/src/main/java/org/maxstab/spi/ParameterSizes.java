package org.maxstab.spi;

/** The capability that tells a local search the units of the parameters. */
public interface ParameterSizes {
    /** Returns, for each parameter, a positive change that moves the system's eigenvalues by about their own size. */
    double[] typicalSizes();
}
