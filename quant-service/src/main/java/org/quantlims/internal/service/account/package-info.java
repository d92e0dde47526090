/** Who may log in. */
@NullMarked
package org.quantlims.internal.service.account;

import org.jspecify.annotations.NullMarked;
