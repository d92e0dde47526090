/**
 * Ways of sending results to a LIMS. A plugin supplies a {@link org.quantlims.api.delivery.DeliveryFactory}; the folder
 * service decides what may leave, keeps each message until it is answered, and retries.
 */
@NullMarked
package org.quantlims.api.delivery;

import org.jspecify.annotations.NullMarked;
