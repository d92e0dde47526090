/** What is sent or held, and the decisions on it. */
@NullMarked
package org.quantlims.internal.service.outbox;

import org.jspecify.annotations.NullMarked;
