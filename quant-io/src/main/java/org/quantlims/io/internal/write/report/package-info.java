/** What the text output and the HTML report both say: the words, the figures and the tables, free of any layout. */
@NullMarked
package org.quantlims.io.internal.write.report;

import org.jspecify.annotations.NullMarked;
