/** The folders and examples of an installation. */
@NullMarked
package org.quantlims.cli.internal.install;

import org.jspecify.annotations.NullMarked;
