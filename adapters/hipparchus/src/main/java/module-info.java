/** maxstab as a Hipparchus optimizer, and the optimizers of Hipparchus as providers. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-transitive-automatic")
module org.maxstab.hipparchus {
    requires transitive hipparchus.core;
    requires transitive hipparchus.optim;
    requires transitive org.maxstab.api;
    requires org.maxstab.adapters;

    exports org.maxstab.hipparchus;

    provides org.maxstab.spi.GlobalMaximizer with
            org.maxstab.hipparchus.providers.HipparchusMaximizer.Bobyqa,
            org.maxstab.hipparchus.providers.HipparchusMaximizer.Cmaes,
            org.maxstab.hipparchus.providers.HipparchusMaximizer.NelderMead,
            org.maxstab.hipparchus.providers.HipparchusMaximizer.Powell;
}
