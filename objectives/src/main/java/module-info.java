/** The built-in objectives. */
@org.jspecify.annotations.NullMarked
module org.maxstab.objectives {
    requires org.maxstab.api;
    requires org.maxstab.linalg;
    requires org.maxstab.model;

    provides org.maxstab.spi.Objective with
            org.maxstab.objectives.distance.DistanceObjective,
            org.maxstab.objectives.hinf.HinfObjective,
            org.maxstab.objectives.abscissa.PseudospectralObjective,
            org.maxstab.objectives.abscissa.SpectralObjective;
}
