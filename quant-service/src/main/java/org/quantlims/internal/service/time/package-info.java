/** Waits between tries, and lengths of time in words. */
@NullMarked
package org.quantlims.internal.service.time;

import org.jspecify.annotations.NullMarked;
