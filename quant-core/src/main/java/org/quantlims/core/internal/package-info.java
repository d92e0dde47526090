/** The engine's parts, which are no part of the public API. */
@NullMarked
package org.quantlims.core.internal;

import org.jspecify.annotations.NullMarked;
