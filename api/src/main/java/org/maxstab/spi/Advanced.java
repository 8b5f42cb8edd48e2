package org.maxstab.spi;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks a type that only the authors of proofs and reductions need. It stays compatible like any other, but a mistake in
 * implementing it can make a false claim.
 */
@Documented
@Target(ElementType.TYPE)
public @interface Advanced {}
