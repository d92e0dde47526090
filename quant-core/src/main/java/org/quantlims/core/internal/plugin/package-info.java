/** Finds plugins, and picks the reader of a file. */
@NullMarked
package org.quantlims.core.internal.plugin;

import org.jspecify.annotations.NullMarked;
