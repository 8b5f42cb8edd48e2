package com.example.plugin;

import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.testkit.ExpansionContract;

class MidpointExpansionTest extends ExpansionContract {
    @Override
    protected ExpansionStrategy provider() {
        return new MidpointExpansion();
    }
}
