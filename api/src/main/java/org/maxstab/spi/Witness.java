package org.maxstab.spi;

import java.util.Map;

/**
 * One inequality behind the bound of a piece, as data that a verifier can check.
 *
 * @param kind which inequality it is
 * @param family the index of the family that it speaks of
 * @param weight its weight in the sum of inequalities that gives the bound
 * @param data its named vectors; complex ones alternate real and imaginary parts
 */
@Advanced
public record Witness(String kind, int family, double weight, Map<String, double[]> data) {}
