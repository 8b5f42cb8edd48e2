/** Writes certificates, and checks them without any solver. */
@org.jspecify.annotations.NullMarked
module org.maxstab.verifier {
    requires transitive org.maxstab.api;
    requires org.maxstab.model;
    requires tools.jackson.databind;

    exports org.maxstab.verifier;

    opens org.maxstab.verifier to
            tools.jackson.databind;
}
