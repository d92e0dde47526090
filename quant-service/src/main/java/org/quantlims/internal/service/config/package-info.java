/** The service's configuration: its inboxes, destinations and page. */
@NullMarked
package org.quantlims.internal.service.config;

import org.jspecify.annotations.NullMarked;
