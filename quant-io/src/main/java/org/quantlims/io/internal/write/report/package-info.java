/** What the text output and the HTML report both say: titled tables with their notes, free of any layout. */
@NullMarked
package org.quantlims.io.internal.write.report;

import org.jspecify.annotations.NullMarked;
