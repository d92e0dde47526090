/** What the routes to a LIMS share: certificates, the codes of units, and the time zone. */
@NullMarked
package org.quantlims.io.internal.deliver.kit;

import org.jspecify.annotations.NullMarked;
