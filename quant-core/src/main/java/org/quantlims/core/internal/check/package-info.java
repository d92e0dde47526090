/** What casts doubt on results: one small class for each check. */
@NullMarked
package org.quantlims.core.internal.check;

import org.jspecify.annotations.NullMarked;
