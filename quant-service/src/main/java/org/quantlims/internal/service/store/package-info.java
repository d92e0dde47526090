/** The service's state: one SQLite file, and the journal beside it. */
@NullMarked
package org.quantlims.internal.service.store;

import org.jspecify.annotations.NullMarked;
