/** Applies the rules of sending to the store, takes people's decisions, and sends. */
@NullMarked
package org.quantlims.internal.service.outbox;

import org.jspecify.annotations.NullMarked;
