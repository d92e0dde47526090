/** The first screen: new batches, the list of all, and the state of the service. */
@NullMarked
package org.quantlims.internal.web.batches;

import org.jspecify.annotations.NullMarked;
