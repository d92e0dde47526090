/** The statistics of a sample of values. */
@NullMarked
package org.quantlims.core.internal.summary;

import org.jspecify.annotations.NullMarked;
