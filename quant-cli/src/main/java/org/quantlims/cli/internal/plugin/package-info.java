/** The plugin commands. */
@NullMarked
package org.quantlims.cli.internal.plugin;

import org.jspecify.annotations.NullMarked;
