/** The built-in plugin. It reaches the engine as any other plugin does. */
@NullMarked
package org.quantlims.io.internal;

import org.jspecify.annotations.NullMarked;
