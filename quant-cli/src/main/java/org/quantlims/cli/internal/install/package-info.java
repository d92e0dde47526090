/** The folders and examples of an installation, and its service under Windows or systemd. */
@NullMarked
package org.quantlims.cli.internal.install;

import org.jspecify.annotations.NullMarked;
