/** The service's state and journal, changed all or not at all. */
@NullMarked
package org.quantlims.internal.service.store;

import org.jspecify.annotations.NullMarked;
