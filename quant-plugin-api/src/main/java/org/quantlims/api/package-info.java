/** The entry points of a plugin, and the errors and limits that all plugins share. */
@NullMarked
package org.quantlims.api;

import org.jspecify.annotations.NullMarked;
