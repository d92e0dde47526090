/** The workbooks that an analyst types a batch into. */
@NullMarked
package org.quantlims.io.internal.write.template;

import org.jspecify.annotations.NullMarked;
