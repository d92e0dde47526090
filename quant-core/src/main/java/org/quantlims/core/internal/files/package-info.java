/** A job's files on their way in, and a run's on their way out. */
@NullMarked
package org.quantlims.core.internal.files;

import org.jspecify.annotations.NullMarked;
