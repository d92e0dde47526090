package com.example.acme;

import java.util.List;
import org.quantlims.api.BatchReader;
import org.quantlims.api.BuiltFor;
import org.quantlims.api.Plugin;

/** Adds the reader of Acme peak reports. */
@BuiltFor(Plugin.SPI_VERSION)
public final class AcmePlugin implements Plugin {
    @Override
    public List<BatchReader> readers() {
        return List.of(new AcmeReader());
    }
}
