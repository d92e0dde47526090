/** The screens for one's own password, and for an administrator's management of users. */
@NullMarked
package org.quantlims.internal.web.users;

import org.jspecify.annotations.NullMarked;
