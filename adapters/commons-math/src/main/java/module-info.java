/** maxstab as a Commons Math optimizer, and the optimizers of Commons Math as providers. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-transitive-automatic")
module org.maxstab.commonsmath {
    requires transitive commons.math3;
    requires transitive org.maxstab.api;
    requires org.maxstab.adapters;

    exports org.maxstab.commonsmath;

    provides org.maxstab.spi.GlobalMaximizer with
            org.maxstab.commonsmath.providers.CommonsMathMaximizer.Bobyqa,
            org.maxstab.commonsmath.providers.CommonsMathMaximizer.Cmaes,
            org.maxstab.commonsmath.providers.CommonsMathMaximizer.NelderMead,
            org.maxstab.commonsmath.providers.CommonsMathMaximizer.Powell;
}
