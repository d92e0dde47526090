/** The service's log, and its items as text for an administrator. */
@NullMarked
package org.quantlims.cli.internal.service;

import org.jspecify.annotations.NullMarked;
