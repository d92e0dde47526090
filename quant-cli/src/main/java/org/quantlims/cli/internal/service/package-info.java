/** The folder service. */
@NullMarked
package org.quantlims.cli.internal.service;

import org.jspecify.annotations.NullMarked;
