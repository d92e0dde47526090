/** What the service's commands share: its open state, its log, the dry run, and its items as text. */
@NullMarked
package org.quantlims.cli.internal.service;

import org.jspecify.annotations.NullMarked;
