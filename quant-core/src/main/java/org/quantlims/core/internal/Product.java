package org.quantlims.core.internal;

import java.util.Objects;

/** What the build knows about this Quant. */
public final class Product {
    private Product() {}

    public static String version() {
        return Objects.requireNonNullElse(Product.class.getPackage().getImplementationVersion(), "unversioned");
    }
}
