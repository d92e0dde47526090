package org.quantlims.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The SPI version that a {@link Plugin} was compiled against. The host reads it before it runs any of the plugin. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface BuiltFor {
    /** Returns the version. Write {@link Plugin#SPI_VERSION}; the compiler copies its value into the plugin. */
    int value();
}
