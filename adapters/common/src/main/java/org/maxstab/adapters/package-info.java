/**
 * The host-neutral part of the adapters; not for users. {@link org.maxstab.adapters.GuestOptimizer} runs our maximizers
 * under a host's rules, and {@link org.maxstab.adapters.HostMaximizer} runs a host's optimizers under ours.
 */
@org.jspecify.annotations.NullMarked
package org.maxstab.adapters;
