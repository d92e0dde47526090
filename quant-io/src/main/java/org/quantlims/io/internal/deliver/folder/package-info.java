/** The folder delivery. */
@NullMarked
package org.quantlims.io.internal.deliver.folder;

import org.jspecify.annotations.NullMarked;
