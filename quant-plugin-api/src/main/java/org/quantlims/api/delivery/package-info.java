/** How results reach a LIMS. */
@NullMarked
package org.quantlims.api.delivery;

import org.jspecify.annotations.NullMarked;
