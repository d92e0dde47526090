/** The statistics that curves and series share, in the form that a result holds them. */
@NullMarked
package org.quantlims.core.internal.summary;

import org.jspecify.annotations.NullMarked;
