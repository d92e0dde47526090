/** Asks the LIMS for the orders of the batches that wait for them. */
@NullMarked
package org.quantlims.internal.service.orders;

import org.jspecify.annotations.NullMarked;
