/** The one way in for a batch, from a folder or from an upload: its revisions, and their files in the archive. */
@NullMarked
package org.quantlims.internal.service.batch;

import org.jspecify.annotations.NullMarked;
