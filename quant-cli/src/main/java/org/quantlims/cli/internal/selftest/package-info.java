/** The published cases, run in an installation. */
@NullMarked
package org.quantlims.cli.internal.selftest;

import org.jspecify.annotations.NullMarked;
