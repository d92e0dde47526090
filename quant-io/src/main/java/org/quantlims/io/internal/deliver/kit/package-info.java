/** What the routes to a LIMS share: certificates, and the codes of units. */
@NullMarked
package org.quantlims.io.internal.deliver.kit;

import org.jspecify.annotations.NullMarked;
