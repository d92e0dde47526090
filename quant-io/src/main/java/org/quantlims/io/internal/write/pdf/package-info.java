/** The report as a PDF file, for a customer or an archive. */
@NullMarked
package org.quantlims.io.internal.write.pdf;

import org.jspecify.annotations.NullMarked;
