/** What the text output, the HTML report and the PDF all say: titled tables with their notes, free of any layout. */
@NullMarked
package org.quantlims.io.internal.write.report;

import org.jspecify.annotations.NullMarked;
