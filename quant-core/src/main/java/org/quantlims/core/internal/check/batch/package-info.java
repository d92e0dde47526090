/** The checks that serve curves and addition series alike. */
@NullMarked
package org.quantlims.core.internal.check.batch;

import org.jspecify.annotations.NullMarked;
