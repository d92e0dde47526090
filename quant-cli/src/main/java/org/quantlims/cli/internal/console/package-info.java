/** What a command answers with: its two streams and its exit code. */
@NullMarked
package org.quantlims.cli.internal.console;

import org.jspecify.annotations.NullMarked;
