/** Method files and their options. */
@NullMarked
package org.quantlims.cli.internal.method;

import org.jspecify.annotations.NullMarked;
