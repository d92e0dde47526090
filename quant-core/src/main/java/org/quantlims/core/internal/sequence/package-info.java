/** The injections of a batch in order, and their peaks by analyte. */
@NullMarked
package org.quantlims.core.internal.sequence;

import org.jspecify.annotations.NullMarked;
