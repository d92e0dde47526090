/** The Audit trail screen, and its export. */
@NullMarked
package org.quantlims.internal.web.audit;

import org.jspecify.annotations.NullMarked;
