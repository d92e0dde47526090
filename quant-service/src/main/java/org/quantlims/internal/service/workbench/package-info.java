/** What an analyst does with a batch: uploads it, edits a draft, saves a revision, and decides on its causes. */
@NullMarked
package org.quantlims.internal.service.workbench;

import org.jspecify.annotations.NullMarked;
