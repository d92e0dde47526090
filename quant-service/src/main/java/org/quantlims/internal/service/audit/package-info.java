/** Checks the audit trail, and the archive's records against it. */
@NullMarked
package org.quantlims.internal.service.audit;

import org.jspecify.annotations.NullMarked;
