/** Takes exports and their sheets from the inbox to the archive. */
@NullMarked
package org.quantlims.internal.service.inbox;

import org.jspecify.annotations.NullMarked;
