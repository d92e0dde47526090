/** The History screen: a batch's revisions and decisions. */
@NullMarked
package org.quantlims.internal.web.history;

import org.jspecify.annotations.NullMarked;
