/** A result while it is worked out, and how it is rounded for signing. */
@NullMarked
package org.quantlims.core.internal.outcome;

import org.jspecify.annotations.NullMarked;
