package org.maxstab.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.maxstab.Plugins;
import org.maxstab.spi.Provider;

/**
 * What holds for a provider of any kind.
 *
 * @param <P> the service interface
 */
public abstract class ProviderContract<P extends Provider> {
    private final Class<P> service;

    ProviderContract(Class<P> service) {
        this.service = service;
    }

    /** Returns the provider to test. */
    protected abstract P provider();

    /** The provider is registered as a service, can be loaded, and has a valid id of its own. */
    @Test
    public void isDiscovered() {
        Plugins plugins = Plugins.discover(provider().getClass().getClassLoader());
        List<P> found = plugins.all(service);
        assertTrue(
                found.stream().anyMatch(other -> other.getClass() == provider().getClass()),
                () -> provider().getClass().getName() + " is not discovered: list it in META-INF/services/"
                        + service.getName() + ", and in module-info.java if there is one. Broken providers: "
                        + plugins.problems());
    }

    /** The description fits in a list of providers. */
    @Test
    public void describesItselfInOneLine() {
        assertEquals(1, provider().description().strip().lines().count(), "lines of the description");
    }
}
