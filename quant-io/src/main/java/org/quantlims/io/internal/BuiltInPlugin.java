package org.quantlims.io.internal;

import java.util.List;
import org.quantlims.api.BatchReader;
import org.quantlims.api.BuiltFor;
import org.quantlims.api.Plugin;
import org.quantlims.api.ResultWriter;

/** The readers, writers and deliveries that ship with Quant. Each loads its libraries only when it is used. */
@BuiltFor(Plugin.SPI_VERSION)
public final class BuiltInPlugin implements Plugin {
    @Override
    public List<BatchReader> readers() {
        return List.of();
    }

    @Override
    public List<ResultWriter> writers() {
        return List.of();
    }
}
