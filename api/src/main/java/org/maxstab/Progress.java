package org.maxstab;

/**
 * How far a solve has come, in the objective's natural sign.
 *
 * @param seconds the time since the solve began
 * @param value the best value so far; infinite if there is none yet
 * @param bound no point is better than this; infinite if nothing is proved yet
 */
public record Progress(double seconds, double value, double bound) {}
