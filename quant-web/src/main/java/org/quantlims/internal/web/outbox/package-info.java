/** What waits for a LIMS: held results and messages, and the decisions on them. */
@NullMarked
package org.quantlims.internal.web.outbox;

import org.jspecify.annotations.NullMarked;
