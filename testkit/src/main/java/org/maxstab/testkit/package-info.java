/**
 * JUnit 5 tests of what maxstab relies on in a provider, one class for each service interface. Extend one:
 *
 * <pre>{@code
 * class MyObjectiveTest extends ObjectiveContract {
 *     protected Objective provider() {
 *         return new MyObjective();
 *     }
 * }
 * }</pre>
 *
 * <p>The tests sample, with fixed seeds: they can find a bound false, but not prove it true.
 */
@org.jspecify.annotations.NullMarked
package org.maxstab.testkit;
