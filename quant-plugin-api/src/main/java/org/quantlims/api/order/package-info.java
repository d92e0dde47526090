/** How a plugin tells the service which tests a LIMS has ordered. */
@NullMarked
package org.quantlims.api.order;

import org.jspecify.annotations.NullMarked;
