/** The ways to grow a subspace. */
@org.jspecify.annotations.NullMarked
module org.maxstab.expansions {
    requires org.maxstab.api;

    provides org.maxstab.spi.ExpansionStrategy with
            org.maxstab.expansions.BasicExpansion,
            org.maxstab.expansions.EnrichedExpansion,
            org.maxstab.expansions.ExtendedExpansion;
}
