/** The one module that a program requires. The providers on the module path are bound as services. */
module org.maxstab {
    requires transitive org.maxstab.api;
}
