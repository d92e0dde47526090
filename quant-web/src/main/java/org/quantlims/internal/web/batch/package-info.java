/** What all screens of one batch share: its heading, its draft and its downloads. */
@NullMarked
package org.quantlims.internal.web.batch;

import org.jspecify.annotations.NullMarked;
