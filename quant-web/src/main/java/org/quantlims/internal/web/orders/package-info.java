/** The screen of a batch's orders. */
@NullMarked
package org.quantlims.internal.web.orders;

import org.jspecify.annotations.NullMarked;
