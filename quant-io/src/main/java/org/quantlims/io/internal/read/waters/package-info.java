/** Waters's TargetLynx and Empower. */
@NullMarked
package org.quantlims.io.internal.read.waters;

import org.jspecify.annotations.NullMarked;
